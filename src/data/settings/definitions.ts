import { DEFAULT_PARAMETERS, type AfkParameters } from '../../afk/parameters';
import { STRATEGY_NAMES } from '../../afk/strategies';
import { WEEKDAY_NAMES } from '../../core/calendar';
import { UsageError } from '../../core/errors';
import { typedNumber } from '../../text/typed-numbers';

interface Definition<Value> {
  initial: Value;
  description: string;
  /** Completes "must be …". */
  expects: string;
  accepts(value: unknown): boolean;
  choices?: readonly string[];
  secret?: boolean;
}

function number(initial: number, min: number, max: number, description: string, whole = false): Definition<number> {
  const accepts = (value: unknown): boolean =>
    typeof value === 'number' && value >= min && value <= max && (!whole || Number.isInteger(value));
  return { initial, description, accepts, expects: `a ${whole ? 'whole ' : ''}number from ${min} to ${max}` };
}

function flag(initial: boolean, description: string): Definition<boolean> {
  return { initial, description, expects: 'true or false', accepts: (value) => typeof value === 'boolean' };
}

function choice<Value extends string>(values: readonly Value[], description: string): Definition<Value> {
  const accepts = (value: unknown): boolean => values.includes(value as Value);
  return { initial: values[0]!, description, accepts, choices: values, expects: `one of ${values.join(', ')}` };
}

function text(
  description: string,
  expects = 'text',
  valid: (text: string) => boolean = () => true,
): Definition<string> {
  return {
    initial: '',
    description,
    expects,
    accepts: (value) => typeof value === 'string' && (!value || valid(value)),
  };
}

function isTimeZone(name: string): boolean {
  try {
    return /^[a-z]/i.test(name) && Boolean(new Intl.DateTimeFormat('en', { timeZone: name }));
  } catch {
    return false;
  }
}

export const isHttpAddress = (address: string): boolean => /^https?:\/\//i.test(address) && URL.canParse(address);

const afk = DEFAULT_PARAMETERS;

export const SETTINGS = {
  db: text("The database or its folder. Empty means GSM's own."),
  'gsm.profile': text('The folder of the profile that GSM is started with. Empty means none.'),
  'gsm.rule': choice(
    ['auto', '2026.10', '2026.8', 'legacy'] as const,
    "Which of GSM's time rules the gsm strategy follows; auto goes by your release.",
  ),
  afk: choice(STRATEGY_NAMES, 'The AFK strategy: how time away is told from reading.'),
  rollover: number(0, 0, 23, 'The hour at which a new day starts. 4 keeps a late night in one day.', true),
  weekStart: choice(WEEKDAY_NAMES, 'The day on which a week starts.'),
  timeZone: text("Pins days to one zone. Empty means the system's.", 'a zone name such as Asia/Tokyo', isTimeZone),
  background: choice(['auto', 'dark', 'light'] as const, "The terminal's background; auto asks the terminal."),
  ascii: flag(false, 'Draw without box and block characters.'),
  braille: flag(true, 'Draw the lines of charts in braille. Turn it off if your font has none.'),
  mouse: flag(false, 'A click or tap chooses a tab, row or cell. Selecting text then needs Shift.'),
  'goal.characters': number(0, 0, 10_000_000, 'A daily goal in characters; 0 is none.', true),
  'goal.minutes': number(0, 0, 1440, 'A daily goal in minutes; 0 is none.', true),
  'words.hideNames': flag(false, 'Leave names of people and places out of word lists and figures.'),
  'jiten.enabled': flag(true, 'Allow requests to Jiten.'),
  'anki.enabled': flag(true, "Read Anki's cards, from its collection or through AnkiConnect."),
  'anki.collection': text("An Anki profile's name, folder or collection.anki2. Empty means the one first chosen."),
  'anki.url': text(
    "AnkiConnect's address, to use it instead of the collection's file.",
    'an http address',
    isHttpAddress,
  ),
  'anki.field': text(
    "The word field, or several with commas between, for the note types that hold words in it. Empty means the one in GSM's config.",
  ),
  'anki.noteType': text("The note type, or * for any. Empty means the one in GSM's config."),
  'anki.search': text('An Anki search that narrows the notes, such as deck:Mining. It needs AnkiConnect.'),
  'anki.key': { ...text("AnkiConnect's API key, if it has one."), secret: true },
  'anki.suspended': flag(true, 'Suspended cards count as cards.'),
  'afk.timer': number(afk.timer, 1, 3600, 'fixed: seconds before a gap is AFK.'),
  'afk.minThreshold': number(afk.minThreshold, 0, 600, 'heuristic, ema, batch, mad: the lowest threshold, in seconds.'),
  'afk.maxThreshold': number(afk.maxThreshold, 1, 3600, 'heuristic: the highest threshold, in seconds.'),
  'afk.adaptiveMaxThreshold': number(
    afk.adaptiveMaxThreshold,
    1,
    3600,
    'ema, batch, mad: the highest threshold, in seconds.',
  ),
  'afk.secondsPerChar': number(afk.secondsPerChar, 0.01, 60, 'heuristic, and warm-up: seconds allowed per character.'),
  'afk.emaAlpha': number(afk.emaAlpha, 0.001, 1, 'ema: the weight of the newest line.'),
  'afk.anomalyMultiplier': number(afk.anomalyMultiplier, 1, 100, 'ema, batch: the threshold over the expected time.'),
  'afk.zThreshold': number(afk.zThreshold, 0.1, 100, 'mad: the score from which a gap is AFK.'),
  'afk.warmUpSamples': number(
    afk.warmUpSamples,
    1,
    500,
    'ema, batch, mad: lines needed before a baseline is used.',
    true,
  ),
  'afk.windowSize': number(afk.windowSize, 3, 500, 'mad: how many lines it remembers.', true),
  'afk.skipRatio': number(afk.skipRatio, 0, 1, 'A gap under this share of the expected time is skipped.'),
  'afk.choices': flag(afk.choices, 'A line that offers choices gets twice the threshold.'),
  'afk.voice': flag(afk.voice, "A line with an audio file gets at least 1.5 times the audio's length."),
};

export type SettingKey = keyof typeof SETTINGS;
export type Settings = { [Key in SettingKey]: (typeof SETTINGS)[Key]['initial'] };

export const SETTING_KEYS = Object.keys(SETTINGS) as SettingKey[];

export const definitionOf = (key: SettingKey): Definition<Settings[SettingKey]> => SETTINGS[key];

export const DEFAULT_SETTINGS = Object.fromEntries(SETTING_KEYS.map((key) => [key, SETTINGS[key].initial])) as Settings;

export const AFK_KEYS = (Object.keys(afk) as (keyof AfkParameters)[]).map((name) => `afk.${name}` as const);

export function afkParameters(settings: Settings): AfkParameters {
  return Object.fromEntries(
    AFK_KEYS.map((key) => [key.slice('afk.'.length), settings[key]]),
  ) as unknown as AfkParameters;
}

export function settingKey(name: string): SettingKey {
  const key = SETTING_KEYS.find((known) => known.toLowerCase() === name.toLowerCase());
  if (!key) throw new UsageError(`There is no setting "${name}"; \`gsm-tui config\` lists them.`);
  return key;
}

/** A typed value for a setting. `label` names it in the error, where it came from a flag. */
export function parseSetting<Key extends SettingKey>(key: Key, typed: string, label: string = key): Settings[Key] {
  const definition = definitionOf(key);
  const word = typed.normalize('NFKC').trim().toLowerCase();
  let value: unknown = definition.choices ? word : typed;
  if (typeof definition.initial === 'number') value = typedNumber(word) || Number(word || NaN);
  if (typeof definition.initial === 'boolean' && /^(true|on|yes|false|off|no)$/.test(word))
    value = /^(t|on|y)/.test(word);
  if (!definition.accepts(value)) throw new UsageError(`${label} must be ${definition.expects}, not "${typed}".`);
  return value as Settings[Key];
}

/** What contradicts what, if anything. */
export function conflictIn(settings: Settings): string | null {
  const ceiling = (['afk.maxThreshold', 'afk.adaptiveMaxThreshold'] as const).find(
    (key) => settings['afk.minThreshold'] > settings[key],
  );
  return ceiling
    ? `afk.minThreshold (${settings['afk.minThreshold']}) must not exceed ${ceiling} (${settings[ceiling]})`
    : null;
}
