import { findHome, type Home } from '../data/home';
import { parseSetting, type SettingKey, type Settings } from '../data/settings/definitions';
import { readSettings } from '../data/settings/file';
import { pinTimeZone } from '../data/time-zone';
import { UsageError } from '../core/errors';
import type { Network } from '../data/network';
import { startWeeksOn, type Day } from '../core/calendar';
import { allTime, type History } from '../core/history';
import { rangeAround, type Range } from '../core/range';
import { openRange, parseRangeEnds, parseTypedRange } from '../text/typed-date';

export interface GlobalOptions {
  db?: string;
  profile?: string;
  demo?: boolean;
  range?: string;
  from?: string;
  to?: string;
  afk?: string;
  rollover?: string;
  offline?: boolean;
  ascii?: boolean;
  size?: string;
  json?: boolean;
  csv?: boolean;
}

/** What a command is called with. */
export interface Invocation<Options = object> {
  /** The last word of the command, for files that serve several. */
  name: string;
  args: string[];
  options: GlobalOptions & Options;
}

/** The settings in force for this run, and where they came from. */
export interface Environment {
  home: Home;
  settings: Settings;
  network: Network;
}

function overridesIn(options: GlobalOptions): Partial<Settings> {
  const overrides: Partial<Settings> = {};
  if (options.afk !== undefined) overrides.afk = parseSetting('afk', options.afk, '--afk');
  if (options.rollover !== undefined) overrides.rollover = parseSetting('rollover', options.rollover, '--rollover');
  if (options.profile !== undefined) overrides['gsm.profile'] = options.profile;
  if (options.ascii) overrides.ascii = true;
  return overrides;
}

/** The settings that a flag or a variable stands in for. */
export function givenAtLaunch(options: GlobalOptions): SettingKey[] {
  const namesDatabase = options.demo || (options.db ?? options.profile ?? process.env.GSM_TUI_DB);
  return [...(Object.keys(overridesIn(options)) as SettingKey[]), ...(namesDatabase ? (['db'] as const) : [])];
}

export function environmentFor(options: GlobalOptions): Environment {
  const home = findHome();
  const settings = { ...readSettings(home.settingsFile), ...overridesIn(options) };
  pinTimeZone(settings.timeZone);
  startWeeksOn(settings.weekStart);
  const { GSM_TUI_JITEN_URL, GSM_TUI_ANKI_URL } = process.env;
  return {
    home,
    settings,
    network: {
      offline: Boolean(options.offline),
      jitenUrl: GSM_TUI_JITEN_URL || undefined,
      ankiUrl: GSM_TUI_ANKI_URL || undefined,
    },
  };
}

export const hasRange = ({ range, from, to }: GlobalOptions): boolean => (range ?? from ?? to) !== undefined;

/** Checks the range options at once, and returns how to complete them once all time is known. */
export function rangeWithin({ range, from, to }: GlobalOptions, today: Day): (all: Range) => Range {
  if (range !== undefined && (from ?? to) !== undefined)
    throw new UsageError('Give either --range or --from and --to, not both.');
  const [first, last] = parseRangeEnds(from, to, today);
  const within = (all: Range): Range =>
    range === undefined ? openRange(first, last, all) : parseTypedRange(range, today, all);
  // A mistake is reported now, not after the database has been read.
  within(rangeAround('day', today));
  return within;
}

/** The range that the options ask for, once a history supplies its open ends. */
export function rangeOption(options: GlobalOptions, today: Day): (history: History) => Range {
  const within = rangeWithin(options, today);
  return (history) => within(allTime(history));
}
