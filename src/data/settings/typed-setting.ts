import { namedDatabase, thisMachine } from '../gsm/locate';
import { typedPath } from '../typed-path';
import { parseSetting, type SettingKey, type Settings } from './definitions';

/** A relative path would mean another file in every folder. */
function absolute(key: SettingKey, typed: string): string {
  if (key === 'db') return namedDatabase(typed, thisMachine());
  return key === 'gsm.profile' ? typedPath(typed) : typed;
}

/** The value to save for what was typed, in `config set` or on the settings screen. */
export const typedSetting = (key: SettingKey, typed: string): Settings[SettingKey] =>
  parseSetting(key, typed && absolute(key, typed));
