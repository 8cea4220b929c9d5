import { findHome } from '../../data/home';
import { definitionOf, SETTING_KEYS, settingKey, SETTINGS, type SettingKey } from '../../data/settings/definitions';
import { changeSettings, readSettings } from '../../data/settings/file';
import { typedSetting } from '../../data/settings/typed-setting';
import type { Invocation } from '../../command/invocation';
import { print, table } from '../../command/output';

function shown(key: SettingKey, value: unknown): unknown {
  return definitionOf(key).secret && value ? '(hidden)' : value;
}

async function change(path: string, key: SettingKey, typed: string | undefined): Promise<unknown> {
  const value = typed === undefined ? undefined : typedSetting(key, typed);
  await changeSettings(path, { [key]: value });
  return value ?? SETTINGS[key].initial;
}

export async function run({ name, args: [keyName, typed], options }: Invocation): Promise<void> {
  const path = findHome().settingsFile;
  if (name === 'path') return print(options, { json: () => ({ path }), text: () => [path] });
  if (name === 'list') {
    const settings = readSettings(path);
    const rows = SETTING_KEYS.map((key) => ({
      key,
      value: shown(key, settings[key]),
      description: SETTINGS[key].description,
    }));
    return print(options, {
      json: () => ({ path, settings: Object.fromEntries(rows.map(({ key, value }) => [key, value])) }),
      csv: () => ({ columns: ['key', 'value', 'description'], rows }),
      text: () =>
        table(
          'lll',
          rows.map(({ key, value, description }) => [key, String(value), description]),
        ),
    });
  }
  const key = settingKey(keyName!);
  const value = shown(key, name === 'get' ? readSettings(path)[key] : await change(path, key, typed));
  return print(options, {
    json: () => ({ key, value }),
    csv: () => ({ columns: ['key', 'value'], rows: [{ key, value }] }),
    text: () => [name === 'get' ? String(value) : `${key} = ${String(value)}`],
  });
}
