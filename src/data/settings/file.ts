import { basename, dirname } from 'node:path';
import { codeOf, UsageError, UserError } from '../../core/errors';
import { isObject, parseJson, type JsonObject } from '../../core/json';
import { readTextFile } from '../text-file';
import { conflictIn, DEFAULT_SETTINGS, SETTING_KEYS, SETTINGS, type SettingKey, type Settings } from './definitions';

/** Written into the file, so that a later release can tell what it has to migrate. */
const FORMAT_VERSION = 1;

/** An undefined value goes back to its default. */
export type SettingChanges = { [Key in SettingKey]?: Settings[Key] | undefined };

/** Read without conf, whose validator would add more to every launch than the whole of a warm `stats`. */
function readStored(path: string): JsonObject {
  let text: string;
  try {
    text = readTextFile(path);
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return {};
    throw new UserError(`The settings in ${path} cannot be read (${codeOf(error)}); check the file's permissions.`);
  }
  const stored = text.trim() === '' ? {} : parseJson(text);
  if (!isObject(stored))
    throw new UserError(`The settings in ${path} are not valid JSON; correct the file or delete it.`);
  return stored;
}

function withDefaults(stored: JsonObject): Settings {
  const valid = SETTING_KEYS.filter((key) => SETTINGS[key].accepts(stored[key]));
  return { ...DEFAULT_SETTINGS, ...Object.fromEntries(valid.map((key) => [key, stored[key]])) };
}

export function readSettings(path: string): Settings {
  const stored = readStored(path);
  const settings = withDefaults(stored);
  const broken = SETTING_KEYS.find((key) => key in stored && settings[key] !== stored[key]);
  if (broken) {
    const fix = `correct it or run \`gsm-tui config reset ${broken}\``;
    throw new UserError(`The setting ${broken} in ${path} must be ${SETTINGS[broken].expects}; ${fix}.`);
  }
  const conflict = conflictIn(settings);
  if (conflict) throw new UserError(`In ${path}, ${conflict}; correct it or run \`gsm-tui afk --reset\`.`);
  return settings;
}

/** Saves changes atomically. Keys that this release does not know, or that are broken, stay as they are. */
export async function changeSettings(path: string, changes: SettingChanges): Promise<void> {
  const stored = { version: FORMAT_VERSION, ...readStored(path), ...changes };
  const conflict = conflictIn(withDefaults(stored));
  if (conflict) throw new UsageError(`Nothing was saved: ${conflict}.`);
  const { default: Conf } = await import('conf');
  try {
    const file = new Conf<JsonObject>({
      cwd: dirname(path),
      configName: basename(path, '.json'),
      accessPropertiesByDotNotation: false,
      // It may hold AnkiConnect's key.
      configFileMode: 0o600,
      deserialize: () => readStored(path),
    });
    file.store = stored;
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new UserError(
      `The settings in ${path} cannot be written (${codeOf(error)}); check that folder or set GSM_TUI_HOME.`,
    );
  }
}
