import type { Command } from 'commander';
import { STRATEGY_NAMES } from '../../afk/strategies';
import { JOBS } from '../../worker/jobs';
import { SETTING_KEYS } from '../../data/settings/definitions';
import { RANGE_NAMES } from '../names';
import type { Invocation } from '../../command/invocation';
import { write } from '../../command/output';

interface Completions {
  /** What may follow each command path, such as `/cron/run`. */
  paths: Map<string, string[]>;
  /** What may follow each option that takes a value; empty means a file. */
  values: Map<string, readonly string[]>;
}

const OPTION_VALUES: Record<string, readonly string[]> = { '--afk': STRATEGY_NAMES, '--range': RANGE_NAMES };
const ARGUMENT_VALUES: Record<string, string[]> = { job: JOBS.map(({ name }) => name), key: SETTING_KEYS };

function collect(command: Command, path: string, inherited: string[], completions: Completions): Completions {
  const flags = [...command.options.map((option) => option.long!), ...inherited];
  for (const { long, required, argChoices } of command.options)
    if (required) completions.values.set(long!, argChoices ?? OPTION_VALUES[long!] ?? []);
  const choices = command.registeredArguments.flatMap(
    (argument) => argument.argChoices ?? ARGUMENT_VALUES[argument.name()] ?? [],
  );
  completions.paths.set(path, [...command.commands.map((child) => child.name()), ...choices, ...flags]);
  for (const child of command.commands) collect(child, `${path}/${child.name()}`, flags, completions);
  return completions;
}

/** A function, valid in bash and zsh, that sets `offer` from the words before the cursor. */
function posixLookup({ paths, values }: Completions): string {
  const cases = (entries: Iterable<[string, readonly string[]]>, end = ''): string =>
    [...entries].map(([key, words]) => `    '${key}') offer='${words.join(' ')}'${end} ;;`).join('\n');
  return `_gsm_tui_offer() {
  local word at='' last=''
  for word in "$@"; do
    case "$at/$word" in ${[...paths.keys()].filter(Boolean).join('|')}) at="$at/$word" ;; esac
    last=$word
  done
  case "$last" in
${cases(values, '; return')}
  esac
  case "$at" in
${cases(paths)}
  esac
}`;
}

const bash = (completions: Completions): string => `${posixLookup(completions)}
_gsm_tui() {
  local offer current=\${COMP_WORDS[COMP_CWORD]}
  _gsm_tui_offer "\${COMP_WORDS[@]:1:COMP_CWORD-1}"
  [[ $current == -* ]] || offer=\${offer%%--*}
  COMPREPLY=($(compgen -W "$offer" -- "$current"))
}
complete -o default -F _gsm_tui gsm-tui`;

const zsh = (completions: Completions): string => `${posixLookup(completions)}
_gsm_tui() {
  local offer
  _gsm_tui_offer "\${(@)words[2,CURRENT-1]}"
  [[ $PREFIX == -* ]] || offer=\${offer%%--*}
  compadd -- \${=offer} || _files
}
compdef _gsm_tui gsm-tui`;

function fish({ paths, values }: Completions): string {
  const cases = (entries: Iterable<[string, readonly string[]]>): string =>
    [...entries]
      .map(([key, words]) => `    case '${key}'\n      string split -n ' ' -- '${words.join(' ')}'\n      return`)
      .join('\n');
  return `function __gsm_tui_offer
  set -l at ''
  set -l words (commandline -opc)
  for word in $words[2..-1]
    contains -- "$at/$word" ${[...paths.keys()].filter(Boolean).join(' ')}; and set at "$at/$word"
  end
  switch "$words[-1]"
${cases(values)}
  end
  switch "$at"
${cases(paths)}
  end
end
complete -c gsm-tui -f -a '(__gsm_tui_offer)'
complete -c gsm-tui -F -n '__fish_seen_subcommand_from import export screenshot; or test (commandline -opc)[-1] = --db'`;
}

function powershell({ paths, values }: Completions): string {
  const entries = (map: Iterable<[string, readonly string[]]>): string =>
    [...map].map(([key, words]) => `    '${key}' = '${words.join(' ')}'`).join('\n');
  return `Register-ArgumentCompleter -Native -CommandName gsm-tui -ScriptBlock {
  param($current, $ast, $cursor)
  $paths = @{
${entries(paths)}
  }
  $values = @{
${entries(values)}
  }
  $at = ''
  $last = ''
  foreach ($element in $ast.CommandElements | Select-Object -Skip 1) {
    if ($element.Extent.EndOffset -ge $cursor) { break }
    $last = $element.Extent.Text
    if ($paths.ContainsKey("$at/$last")) { $at = "$at/$last" }
  }
  $offer = if ($values.ContainsKey($last)) { $values[$last] } else { $paths[$at] }
  $offer -split ' ' |
    Where-Object { $_ -and $_.StartsWith($current) -and ($current.StartsWith('-') -or -not $_.StartsWith('-')) } |
    ForEach-Object { [System.Management.Automation.CompletionResult]::new($_, $_, 'ParameterValue', $_) }
}`;
}

export function run({ args: [shell] }: Invocation, program: Command): Promise<void> {
  const completions = collect(program, '', ['--help'], { paths: new Map(), values: new Map() });
  return write(`${{ bash, zsh, fish, powershell }[shell!]!(completions)}\n`);
}
