import { expect, it } from 'vitest';
import { referenceDocs } from '../../scripts/reference-docs';
import { buildProgram } from '../../src/cli/program';

/** Asks Commander itself which commands have an action, rather than the list that the page is made from. */
const runnable = (parent, prefix = '') =>
  parent.commands.flatMap((command) => [
    ...(command._actionHandler ? [prefix + command.name()] : []),
    ...runnable(command, `${prefix}${command.name()} `),
  ]);

it('docs/commands.md has one row for each command that can be run, also if it has subcommands', () => {
  const [commands] = referenceDocs()['docs/commands.md'].split('\n## ');
  const rows = [...commands.matchAll(/^\| `([a-z -]+?)( [<[].*?)?` \|/gm)].map(([, name]) => name);
  expect(rows).toEqual(runnable(buildProgram()));
  expect(rows).toEqual(expect.arrayContaining(['words', 'words known', 'goals', 'goals add']));
});
