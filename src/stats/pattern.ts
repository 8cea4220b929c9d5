/** Rewrites what Python spells differently, or reads as Unicode where JavaScript reads ASCII. */
function translatePython(pattern: string): string {
  const word = '\\p{L}\\p{M}\\p{Nd}\\p{Pc}';
  let inClass = false;
  return pattern.replace(/\\[pP]\{\w+\}|\\.|\(\?P<|\(\?P=(\w+)\)|[[\]]/gsu, (token, group?: string) => {
    if (token === '[' || token === ']') {
      const stray = token === ']' && !inClass;
      inClass = token === '[';
      return stray ? '\\]' : token;
    }
    if (group) return `\\k<${group}>`;
    if (token === '(?P<') return '(?<';
    if (token === '\\d') return '\\p{Nd}';
    if (token === '\\w') return inClass ? word : `[${word}]`;
    if (token === '\\A') return '^';
    if (token === '\\Z') return '$';
    if (/^\\[pP]\{(Han|Hiragana|Katakana|Latin)\}$/.test(token)) return token.replace('{', '{Script=');
    return /^\\\w/.test(token) ? token : `\\u{${token.codePointAt(1)!.toString(16)}}`;
  });
}

/** Compiles a regular expression in JavaScript's syntax or in Python's, which GSM's users know. Throws if invalid. */
export function compilePattern(pattern: string, flags: string): RegExp {
  const [, inline = '', body = ''] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern)!;
  return new RegExp(translatePython(body), [...new Set(`u${flags}${inline}`)].join(''));
}
