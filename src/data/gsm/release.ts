// The one place that decides which release of GSM a database belongs to, and what follows from that.
import { GSM_RULES, type GsmRule } from '../../afk/parameters';
import type { GsmConfig } from './config';
import type { InstallationFacts } from './installation';
import type { SchemaFacts } from './schema';

const NEWEST_KNOWN = { release: '2026.11', userVersion: 5 };
const FIRST_SEEN_WITH_SETTING = '2026.8.0';
const FIRST_WITH_ONE_RULE = '2026.9.5';
const FIRST_WITH_SESSION_RULE = '2026.10.0';
const RULE_SETTING = 'reading_time_adaptive_v2';
const IN_EVERY_CONFIG = 'streak_requirement_hours';

const KNOWN_TABLES = new Set(
  `game_lines games goals third_party_stats daily_stats_rollup game_daily_rollup cron_table ai_models
  stats_export_state sync_game_line_changes words kanji word_occurrences kanji_occurrences word_stats_cache
  global_frequency_sources word_global_frequencies anki_notes anki_cards anki_reviews word_anki_links card_kanji_links
  archived_game_days archived_word_stats database_maintenance kechimochi_sync_state stats_reading_breaks
  sync_v2_dirty sync_v2_state sync_v2_records sync_v2_outbox sync_v2_settings_seen sync_v2_staging
  sync_client_state gsm_feature_schemas`.split(/\s+/),
);

export interface GsmRelease {
  /** The version as GSM itself noted it; null where it did not, or where the database shows a later one. */
  version: string | null;
  /** The earliest release that could have left these files; null if none after 2026.8 shows. */
  atLeast: string | null;
  rule: GsmRule;
  /** Why `rule` was chosen, in words for the user. */
  reason: string;
  /** The other rules that GSM may be using, for all that is known. */
  otherRules: GsmRule[];
  /** Every sign of the release that was found, in words for the user. */
  evidence: string[];
  userVersion: number;
  unknownTables: string[];
}

type Marks = Pick<GsmRelease, 'version' | 'atLeast'>;

/** A table, column or setting that no release before `since` leaves. */
interface VersionClue {
  since: string;
  seen: string;
}

/** Pre-release suffixes are ignored, since a preview has its release's features. */
function compareVersions(a: string, b: string): number {
  const partsOf = (version: string): number[] => /\d+(\.\d+)*/.exec(version)![0].split('.').map(Number);
  const left = partsOf(a);
  const right = partsOf(b);
  return [0, 1, 2].map((index) => (left[index] ?? 0) - (right[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

/** What the database and the settings show of GSM's release, the latest release first. */
function versionCluesOf({ tables, hasStatus, userVersion }: SchemaFacts, statsKeys: readonly string[]): VersionClue[] {
  const table = (name: string, since: string): VersionClue | false =>
    tables.includes(name) && { since, seen: `gsm.db has the table ${name}` };
  const key = (name: string, since: string): VersionClue | false =>
    statsKeys.includes(name) && { since, seen: `config.json has ${name}` };
  const withoutChoice = statsKeys.includes('kechimochi_url') && !statsKeys.includes(RULE_SETTING);
  return [
    userVersion > 0 && { since: '2026.11.0', seen: `gsm.db has user_version ${userVersion}` },
    table('stats_reading_breaks', '2026.10.1'),
    key('tadoku_title_source', FIRST_WITH_SESSION_RULE),
    withoutChoice && { since: FIRST_WITH_ONE_RULE, seen: `config.json has lost ${RULE_SETTING}` },
    key('kechimochi_url', '2026.9.3'),
    table('archived_game_days', '2026.9.3') ||
      table('sync_v2_dirty', '2026.9.3') ||
      table('database_maintenance', '2026.9.3'),
    hasStatus && { since: '2026.9.0', seen: 'gsm.db has the column games.status' },
  ].filter((clue) => clue !== false);
}

const reaches = (version: string | null, first: string): boolean =>
  version !== null && compareVersions(version, first) >= 0;

/** The rule to use where GSM's own results do not tell. */
function likeliestRule({ version, atLeast }: Marks, config: GsmConfig): Pick<GsmRelease, 'rule' | 'reason'> {
  const earliest = version ?? atLeast;
  if (reaches(earliest, FIRST_WITH_SESSION_RULE)) return { rule: '2026.10', reason: 'GSM has used it since 2026.10' };
  // GSM saves every setting that it has, so a file of its own also tells by what it lacks.
  const isDated = version !== null || config.statsKeys.includes(IN_EVERY_CONFIG);
  if (!isDated && atLeast !== null)
    return { rule: '2026.10', reason: 'the newest, since the release is not known exactly' };
  if (!reaches(earliest, FIRST_WITH_ONE_RULE) && !config.adaptive)
    return { rule: 'legacy', reason: `${RULE_SETTING} is off in config.json` };
  if (isDated && !reaches(earliest, FIRST_SEEN_WITH_SETTING) && !config.statsKeys.includes(RULE_SETTING))
    return { rule: 'legacy', reason: `this GSM is older than ${RULE_SETTING}` };
  return { rule: '2026.8', reason: version ? 'GSM used it before 2026.10' : 'nothing shows a later release' };
}

/** The rules that the marks allow. They show only that GSM is at least so new: an upgrade need not leave one. */
function possibleRules({ version, atLeast }: Marks, { adaptive, statsKeys }: GsmConfig): GsmRule[] {
  const earliest = version ?? atLeast;
  if (reaches(earliest, FIRST_WITH_SESSION_RULE)) return ['2026.10'];
  if (reaches(earliest, FIRST_WITH_ONE_RULE) || (adaptive && statsKeys.includes(RULE_SETTING)))
    return ['2026.10', '2026.8'];
  // 2026.9.5 ignores the setting, and has the tables of 2026.9.3.
  const mayIgnoreSetting = version === null && reaches(atLeast, '2026.9.3');
  return adaptive || mayIgnoreSetting ? [...GSM_RULES] : ['2026.10', 'legacy'];
}

function ruleFor(marks: Marks, config: GsmConfig): Pick<GsmRelease, 'rule' | 'reason' | 'otherRules'> {
  const likeliest = likeliestRule(marks, config);
  return { ...likeliest, otherRules: possibleRules(marks, config).filter((rule) => rule !== likeliest.rule) };
}

export function releaseOf(
  schema: SchemaFacts,
  { config, appVersion }: InstallationFacts,
  override: GsmRule | 'auto',
): GsmRelease {
  const clues = versionCluesOf(schema, config.statsKeys);
  const atLeast = clues[0]?.since ?? null;
  const noted = [
    { version: appVersion ?? '', file: 'electron/config.json' },
    { version: config.version ?? '', file: 'config.json' },
  ].filter(({ version }) => /^v?\d+\.\d+/.test(version));
  // A noted version can be out of date, but what a release leaves cannot be there before it.
  const isOutdated = (version: string): boolean => atLeast !== null && compareVersions(version, atLeast) < 0;
  const version = noted.find((note) => !isOutdated(note.version))?.version ?? null;
  return {
    version,
    atLeast,
    ...(override === 'auto'
      ? ruleFor({ version, atLeast }, config)
      : { rule: override, reason: 'the setting gsm.rule', otherRules: [] }),
    evidence: [
      ...noted.map(
        (note) => `${note.file} says ${note.version}${isOutdated(note.version) ? ', which is out of date' : ''}`,
      ),
      ...clues.map(({ seen, since }) => `${seen}: ${since} or later`),
    ],
    userVersion: schema.userVersion,
    unknownTables: schema.tables.filter((table) => !KNOWN_TABLES.has(table)),
  };
}

/** The warning for a database from a newer GSM than we know; null for any other. */
export function newerReleaseNotice({ userVersion, unknownTables }: GsmRelease): string | null {
  const more = unknownTables.length > 3 ? ` and ${unknownTables.length - 3} more` : '';
  const signs = [
    userVersion > NEWEST_KNOWN.userVersion && `user_version ${userVersion}`,
    unknownTables.length > 0 && `unknown tables: ${unknownTables.slice(0, 3).join(', ')}${more}`,
  ].filter(Boolean);
  return signs.length > 0
    ? `This database looks newer than GSM ${NEWEST_KNOWN.release} (${signs.join('; ')}), so figures may differ from GSM's; look for an update of gsm-tui.`
    : null;
}
