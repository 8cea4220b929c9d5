import { findSource } from '../command/source';
import { startWeeksOn } from '../core/calendar';
import { messageOf, UserError } from '../core/errors';
import { openReadOnly } from '../data/gsm/database';
import { fileFingerprint } from '../data/gsm/fingerprint';
import type { Library } from '../data/library';
import { oneAtATime } from '../data/progress';
import { conflictIn, SETTING_KEYS, SETTINGS, type SettingKey, type Settings } from '../data/settings/definitions';
import { changeSettings, readSettings, type SettingChanges } from '../data/settings/file';
import type { BackendEvents, Launch } from './protocol';
import type { Publisher } from './publisher';
import type { Watcher } from './watcher';

const FINDS_DATABASE: readonly SettingKey[] = ['db', 'gsm.profile'];
/** A backend serves one database, and a thread keeps the zone that it started in. */
const NEEDS_NEW_BACKEND: readonly SettingKey[] = [...FINDS_DATABASE, 'timeZone'];
const NEEDS_SCAN: readonly SettingKey[] = ['rollover', 'afk.voice'];

/** Puts settings into force while the dashboard is open, whether they were changed in it or in their file. */
export class LiveSettings {
  private readonly inTurn = oneAtATime();
  private unsaved = 0;
  private seenFile = '';

  constructor(
    private readonly launch: Launch,
    private readonly events: BackendEvents,
    private readonly library: Library,
    private readonly publisher: Publisher,
    private readonly watcher: Watcher,
  ) {
    startWeeksOn(launch.settings.weekStart);
  }

  /** Shows the figures under the new settings first, and then saves them. */
  async change(changes: SettingChanges): Promise<void> {
    const values = Object.entries(changes).map(([key, value]) => [key, value ?? SETTINGS[key as SettingKey].initial]);
    const settings: Settings = { ...this.library.settings, ...Object.fromEntries(values) };
    const conflict = conflictIn(settings);
    if (conflict) throw new UserError(`${conflict}.`);
    const reopens = this.differ(settings, NEEDS_NEW_BACKEND);
    if (this.differ(settings, FINDS_DATABASE)) await this.requireDatabase(settings);
    this.unsaved++;
    const shown = Promise.allSettled([this.apply(settings)]);
    const save = (): Promise<void> => shown.then(() => changeSettings(this.launch.home.settingsFile, changes));
    await this.inTurn(save).finally(() => this.unsaved--);
    if (reopens) this.events.moved();
  }

  /** Takes up what another process has saved. A file that cannot be used is reported, and changes nothing. */
  async followFile(): Promise<void> {
    const { library, publisher } = this;
    const { home, givenAtLaunch } = this.launch;
    if (!givenAtLaunch || this.unsaved > 0) return;
    const file = fileFingerprint(home.settingsFile).value;
    if (file === this.seenFile) return;
    this.seenFile = file;
    const problemBefore = publisher.settingsProblem;
    try {
      const given = Object.fromEntries(givenAtLaunch.map((key) => [key, library.settings[key]]));
      const settings = { ...readSettings(home.settingsFile), ...given };
      const reopens = this.differ(settings, NEEDS_NEW_BACKEND);
      if (this.differ(settings, FINDS_DATABASE)) await this.requireDatabase(settings);
      publisher.settingsProblem = null;
      if (this.differ(settings, SETTING_KEYS)) await this.apply(settings);
      if (reopens) this.events.moved();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      publisher.settingsProblem = `The changed settings are not in use. ${messageOf(error)}`;
    }
    if (publisher.settingsProblem !== problemBefore) publisher.sendStatus();
  }

  private differ(settings: Settings, keys: readonly SettingKey[]): boolean {
    return keys.some((key) => settings[key] !== this.library.settings[key]);
  }

  /** Throws unless the settings lead to a database that can be read, so that a slip cannot stop the next launch. */
  private async requireDatabase(settings: Settings): Promise<void> {
    if (!settings.db && !settings['gsm.profile'] && this.launch.givenAtLaunch?.includes('db')) return;
    const { database } = await findSource(settings.db ? { db: settings.db } : {}, { ...this.launch, settings });
    openReadOnly(database).close();
  }

  private async apply(settings: Settings): Promise<void> {
    const scans = this.differ(settings, NEEDS_SCAN);
    this.library.settings = settings;
    startWeeksOn(settings.weekStart);
    if (scans) await this.watcher.settle();
    else if (this.publisher.history) await this.publisher.sendHistory();
  }
}
