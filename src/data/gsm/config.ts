import { codeOf } from '../../core/errors';
import { compileUncounted, type CountingRules } from '../../core/characters';
import { isObject, numberOrNull, objectOr, parseJson, textOrNull, type JsonObject } from '../../core/json';
import { decodeTextFile, type DecodedText } from '../text-file';

/** The parts of GSM's `config.json` that we use. The file also holds passwords, so it is never kept or printed. */
export interface GsmConfig {
  counting: CountingRules;
  sessionGapSeconds: number;
  adaptive: boolean;
  /** Evidence of GSM's release: the version that it noted, if any, and which settings it has. */
  version: string | null;
  statsKeys: string[];
  language: string;
  anki: { url: string; field: string; noteType: string; parentTag: string };
  /** Whether GSM is set up to send reading to Tadoku, to Kechimochi, and third-party rows along with the latter. */
  uploads: { tadoku: boolean; kechimochi: boolean; kechimochiRows: boolean };
  problem: string | null;
}

function activeProfile(root: JsonObject): JsonObject {
  const profiles = objectOr(root.configs);
  return objectOr(profiles[textOrNull(root.current_profile) ?? ''] ?? profiles.Default ?? root);
}

function interpret(root: JsonObject, problem: string | null): GsmConfig {
  const stats = objectOr(root.stats);
  const profile = activeProfile(root);
  const anki = objectOr(profile.anki);
  const sessionGap = numberOrNull(stats.session_gap_seconds);
  return {
    counting: {
      extraPunctuation: textOrNull(stats.extra_punctuation_regex)?.trim() ?? '',
      collapseRepeats: stats.regex_out_repetitions === true,
    },
    sessionGapSeconds: sessionGap !== null && sessionGap > 0 ? sessionGap : 1800,
    adaptive: stats.reading_time_adaptive_v2 !== false,
    version: textOrNull(root.version),
    statsKeys: Object.keys(stats),
    language: textOrNull(objectOr(profile.general).target_language) ?? 'ja',
    anki: {
      url: textOrNull(anki.url) ?? 'http://127.0.0.1:8765',
      field:
        textOrNull(objectOr(anki.word).name) ?? textOrNull(anki.word) ?? textOrNull(anki.word_field) ?? 'Expression',
      noteType: textOrNull(anki.note_type) ?? '',
      parentTag: textOrNull(anki.parent_tag)?.trim() || 'Game',
    },
    uploads: {
      tadoku: stats.tadoku_daily_sync_enabled === true || Boolean(stats.tadoku_username),
      kechimochi: stats.kechimochi_sync_enabled === true,
      kechimochiRows: stats.kechimochi_include_external_stats !== false,
    },
    problem,
  };
}

export function readGsmConfig(path: string | null): GsmConfig {
  if (path === null) return interpret({}, null);
  const unusable = (why: string): GsmConfig => interpret({}, `${path} ${why}, so GSM's default settings are used.`);
  let file: DecodedText;
  try {
    file = decodeTextFile(path);
  } catch (error) {
    return unusable(`cannot be read (${codeOf(error)})`);
  }
  const root = parseJson(file.text);
  if (!isObject(root)) return unusable('is not valid JSON');
  const config = interpret(
    root,
    file.guessedEncoding &&
      `${path} is not UTF-8, so it was read as ${file.guessedEncoding}; save it as UTF-8 if its settings look wrong.`,
  );
  if (compileUncounted(config.counting.extraPunctuation)) return config;
  const problem = `extra_punctuation_regex in ${path} cannot be compiled, so it is ignored.`;
  return { ...config, counting: { ...config.counting, extraPunctuation: '' }, problem };
}
