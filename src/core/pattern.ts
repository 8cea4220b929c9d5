const WORD = '\\p{L}\\p{M}\\p{Nd}\\p{Pc}';
const AFTER_WORD = `(?<=[${WORD}])`;
const AFTER_OTHER = `(?<![${WORD}])`;
const BEFORE_WORD = `(?=[${WORD}])`;
const BEFORE_OTHER = `(?![${WORD}])`;

/** JavaScript's classes know only ASCII, so that its `\W` would match all of Japanese. These follow Python's. */
const IN_CLASS: Record<string, string> = { '\\d': '\\p{Nd}', '\\D': '\\P{Nd}', '\\w': WORD };
const OUTSIDE_CLASS: Record<string, string> = {
  ...IN_CLASS,
  '\\w': `[${WORD}]`,
  '\\W': `[^${WORD}]`,
  '\\b': `(?:${AFTER_WORD}${BEFORE_OTHER}|${AFTER_OTHER}${BEFORE_WORD})`,
  '\\B': `(?:${AFTER_WORD}${BEFORE_WORD}|${AFTER_OTHER}${BEFORE_OTHER})`,
  '\\A': '^',
  '\\Z': '$',
  '(?P<': '(?<',
};

const ESCAPE = /\\[pPu]\{[\w=]+\}|\\./gsu;
const TOKEN = new RegExp(
  String.raw`\[\^?\]?(?:\\.|[^\\\]])*\]|${ESCAPE.source}|\(\?P<|\(\?P=\w+\)|\{\d*,?\d*\}|[\]{}]`,
  'gsu',
);

function translateEscape(escape: string): string {
  if (/^\\[pP]\{(Han|Hiragana|Katakana|Latin)\}$/.test(escape)) return escape.replace('{', '{Script=');
  // Python lets any punctuation be escaped.
  return /^\\[a-z\d]/i.test(escape) ? escape : `\\u{${escape.codePointAt(1)!.toString(16)}}`;
}

function translateClass(written: string): string {
  const negated = written.startsWith('[^');
  let hasNonWord = false;
  const members = written
    .slice(negated ? 2 : 1, -1)
    .replace(/^\]/, '\\]')
    .replace(ESCAPE, (escape) => {
      hasNonWord ||= escape === '\\W';
      return escape === '\\W' ? '' : (IN_CLASS[escape] ?? translateEscape(escape));
    })
    .replace(/^\^/, '\\^');
  if (!hasNonWord) return `[${negated ? '^' : ''}${members}]`;
  // A class cannot hold a complement, so it becomes a group.
  return negated ? `(?:(?![${members}])[${WORD}])` : `(?:[${members}]|[^${WORD}])`;
}

function translatePython(pattern: string): string {
  return pattern.replace(TOKEN, (token) => {
    if (OUTSIDE_CLASS[token]) return OUTSIDE_CLASS[token];
    if (token.startsWith('[')) return translateClass(token);
    if (token.startsWith('\\')) return translateEscape(token);
    if (token.startsWith('(?P=')) return `\\k<${token.slice(4, -1)}>`;
    return /\d/.test(token) ? token.replace('{,', '{0,') : token.replace(/[\]{}]/g, '\\$&');
  });
}

/** Compiles a regular expression in JavaScript's syntax or in Python's, which GSM's users know. Throws if invalid. */
export function compilePattern(pattern: string, flags: string): RegExp {
  const [, inline = '', body = ''] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern)!;
  return new RegExp(translatePython(body), [...new Set(`u${flags}${inline}`)].join(''));
}
