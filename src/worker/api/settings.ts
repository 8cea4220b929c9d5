import { conflictIn, SETTINGS, type SettingKey } from '../../data/settings/definitions';
import { changeSettings, type SettingChanges } from '../../data/settings/file';
import { oneAtATime } from '../../data/progress';
import { UserError } from '../../core/errors';
import type { ApiContext } from './context';

export function settingsApi({ launch, library, publisher, watcher, finishBeforeStop }: ApiContext) {
  const inTurn = oneAtATime();
  return {
    /** Shows the figures under the new settings first, and then saves them. */
    async configure(changes: SettingChanges): Promise<void> {
      const values = Object.entries(changes).map(
        ([key, value]) => [key, value ?? SETTINGS[key as SettingKey].initial] as const,
      );
      const settings = { ...library.settings, ...Object.fromEntries(values) };
      const conflict = conflictIn(settings);
      if (conflict) throw new UserError(`${conflict}.`);
      library.settings = settings;
      const shown = changes['afk.voice'] ? watcher.settle() : publisher.history && publisher.sendHistory();
      const settled = Promise.allSettled([shown]);
      const saving = inTurn(() => settled.then(() => changeSettings(launch.home.settingsFile, changes)));
      finishBeforeStop(saving);
      await saving;
    },
  };
}
