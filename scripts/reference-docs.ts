import type { Command } from 'commander';
import { fullName, rangeRefuser, runnableCommands } from '../src/command/declare';
import { buildProgram, ENVIRONMENT } from '../src/cli/program';
import { KEYMAP, keysLabel, type KeyGroup } from '../src/components/keymap';
// Each screen adds its keys to the keymap as it loads.
import '../src/components/screens';
import { SETTING_KEYS, SETTINGS } from '../src/data/settings/definitions';

const GENERATED = '<!-- Made by `npm run docs` from the source; change that, not this. -->';

const code = (text: string): string => `\`${text}\``;

function table(header: string[], rows: string[][]): string {
  const row = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [row(header), row(header.map(() => '---')), ...rows.map(row)].join('\n');
}

function keys(): string[] {
  const place = ({ layer, title }: KeyGroup): string => `${layer === 'view' ? 2 : layer === 'global' ? 0 : 1}${title}`;
  const groups = KEYMAP.toSorted((a, b) => (place(a) < place(b) ? -1 : 1));
  return [
    '# Keys',
    'The footer shows the keys that work now, and `?` lists them. `:` searches every action, tool and setting, and Enter does the one chosen. While a field has the cursor, letters and digits are text.',
    ...groups.flatMap(({ title, bindings }) => [
      `## ${title}`,
      table(
        ['Key', 'Does'],
        Object.values(bindings).map((binding) => [code(keysLabel(binding)), binding.help]),
      ),
    ]),
  ];
}

function optionRows(command: Command): string[][] {
  return command.options.map(({ flags, description, defaultValue, argChoices }) => [
    code(flags),
    `${description}${argChoices ? `: ${argChoices.join(', ')}` : ''}${defaultValue ? ` (default ${String(defaultValue)})` : ''}`,
  ]);
}

function commandRow(command: Command): string[] {
  const usage = command.registeredArguments.map((argument) => {
    const text = `${argument.argChoices?.join('|') ?? argument.name()}${argument.variadic ? '...' : ''}`;
    return argument.required ? `<${text}>` : `[${text}]`;
  });
  const options = optionRows(command).map((row) => row.join(' '));
  return [code([fullName(command), ...usage].join(' ')), command.description(), options.join('<br>')];
}

function commands(): string[] {
  const program = buildProgram();
  const runnable = runnableCommands(program);
  const refusers = runnable.flatMap((command) => rangeRefuser(command) ?? []);
  return [
    '# Commands',
    'Without a command, `gsm-tui` opens the dashboard; without a terminal, it prints `stats`. `cron` and `config` alone list, and `jiten TITLE` searches. [Scripting](scripting.md) has the JSON fields and exit codes.',
    table(['Command', 'Does', 'Options'], runnable.map(commandRow)),
    '## Options for every command',
    `They go before or after the command. A range includes both ends, and is all time unless given. Only the dashboard and \`screenshot\` use \`--size\`. A command that has no use for a range or a size warns and goes on. These refuse a range, since they would change more than it covers: ${refusers.map(code).join(', ')}.`,
    table(['Option', 'Meaning'], optionRows(program)),
    '## Environment',
    table(
      ['Variable', 'Meaning'],
      Object.entries(ENVIRONMENT).map(([name, meaning]) => [code(name), meaning]),
    ),
    '## Completions',
    table(
      ['Shell', 'Add to its startup file'],
      [
        ['bash', code('eval "$(gsm-tui completions bash)"')],
        ['zsh', `${code('eval "$(gsm-tui completions zsh)"')}, after ${code('compinit')}`],
        ['fish', code('gsm-tui completions fish | source')],
        ['PowerShell', code('gsm-tui completions powershell | Out-String | Invoke-Expression')],
      ],
    ),
  ];
}

function settings(): string[] {
  return [
    '# Settings',
    'Press `,` in the dashboard to see and change them. Or change one with `gsm-tui config set KEY VALUE`, and put it back with `gsm-tui config reset KEY`; an open dashboard follows at once, except in a setting that a flag gave it at launch. They are one JSON file, which `gsm-tui config path` names. Keys that this release does not know are kept.',
    table(
      ['Key', 'Default', 'Must be', 'Meaning'],
      SETTING_KEYS.map((key) => [
        code(key),
        String(SETTINGS[key].initial),
        SETTINGS[key].expects,
        SETTINGS[key].description,
      ]),
    ),
  ];
}

/** The pages of docs/ that are made from the source, by path. */
export function referenceDocs(): Record<string, string> {
  const page = (blocks: string[]): string => `${[GENERATED, ...blocks].join('\n\n')}\n`;
  return { 'docs/keys.md': page(keys()), 'docs/commands.md': page(commands()), 'docs/settings.md': page(settings()) };
}
