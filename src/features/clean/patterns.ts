import type { Scope } from '../../core/scope';
import { GuardedRegex } from '../../data/guarded-regex';
import { UsageError } from '../../core/errors';
import type { Planning } from '../../edit/planning';

export interface LinePattern {
  pattern: string;
  caseSensitive?: boolean;
}

/** What is special in a replacement: `$1`, `${1}`, `$<name>` and `$&`, Python's `\1` and `\g<name>`, and escapes. */
const REFERENCE = /\$(\d\d?|&)|\$\{(\w+)\}|(?:\$|\\g)<([^>]+)>|\\(\d\d?)|\$\$?|\\[nt\\$]/g;
const ESCAPES: Record<string, string> = { '\\n': '\n', '\\t': '\t', '\\\\': '\\' };

/** A replacement, with groups written either way, as `String.replace` takes it. */
export function replacementFor(written: string, pattern: RegExp): string {
  const { length, groups = {} } = new RegExp(`${pattern.source}|`, pattern.flags).exec('')!;
  return written.replace(REFERENCE, (token, dollar?: string, braced?: string, named?: string, slash?: string) => {
    const group = dollar ?? braced ?? named ?? slash;
    if (group === undefined) return ESCAPES[token] ?? '$$';
    if (group === '&' || group === '0') return '$&';
    if (group in groups) return `$<${group}>`;
    const exists = (number: string): boolean => Number(number) > 0 && Number(number) < length;
    if (exists(group)) return `$${group.padStart(2, '0')}`;
    // With fewer than ten groups, $10 is the first and then a zero.
    if ((dollar ?? slash) && exists(group[0]!)) return `$0${group}`;
    throw new UsageError(`The pattern has no group ${token}; add one in brackets, or write $$ for a dollar sign.`);
  });
}

function compile({ pattern, caseSensitive }: LinePattern): GuardedRegex {
  if (pattern === '') throw new UsageError('The pattern is empty and would match every line; type one.');
  return new GuardedRegex(pattern, caseSensitive ? 'g' : 'gi');
}

export async function stageMatching({ plan, batches }: Planning, scope: Scope, written: LinePattern): Promise<void> {
  const regex = compile(written);
  for await (const batch of batches(scope)) {
    const lines = batch.filter((line) => line.stored[0] !== null);
    const matching = regex.run(lines.length, (pattern) => lines.filter(({ text }) => text.search(pattern) >= 0));
    for (const line of matching) plan.deleteLine(line);
  }
}

export async function stageReplacing(
  { plan, batches }: Planning,
  scope: Scope,
  written: LinePattern,
  replacement: string,
): Promise<void> {
  const regex = compile(written);
  const template = replacementFor(replacement, regex.pattern);
  for await (const batch of batches(scope)) {
    const lines = batch.filter((line) => line.stored[0] !== null);
    const texts = regex.run(lines.length, (pattern) => lines.map(({ text }) => text.replace(pattern, template)));
    lines.forEach((line, index) => texts[index] !== line.text && plan.rewriteLine(line, texts[index]!));
  }
}
