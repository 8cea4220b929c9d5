import { AFK_KEYS, conflictIn, parseSetting, SETTINGS } from '../../data/settings/definitions';
import type { SettingChanges } from '../../data/settings/file';
import { UsageError } from '../../errors';
import type { Actions } from '../keymap';
import { accent, muted, padRows, paragraph, type Line, type Size } from '../line';
import type { Direction, Shell, View } from '../shell/view';
import { ListCursor } from '../widgets/list-cursor';
import { table } from '../widgets/table';
import { Prompt } from './prompt';

type Key = (typeof AFK_KEYS)[number];

const written = (value: number | boolean): string =>
  typeof value === 'boolean' ? (value ? 'on' : 'off') : String(value);

export class AfkParameters implements View<'parameters'> {
  readonly scope = 'parameters';
  readonly title = 'AFK parameters';
  readonly modal = true;
  private readonly cursor = new ListCursor();

  constructor(private readonly shell: Shell) {}

  actions(): Actions<'parameters'> {
    const key = this.cursor.selected(AFK_KEYS)!;
    return {
      edit: () => this.edit(key),
      reset: () => this.save({ [key]: undefined }),
      resetAll: () => this.save(Object.fromEntries(AFK_KEYS.map((each) => [each, undefined]))),
    };
  }

  move(direction: Direction): void {
    this.cursor.move(direction, AFK_KEYS.length);
  }

  draw(size: Size): Line[] {
    const { settings } = this.shell;
    const height = Math.min(AFK_KEYS.length + 1, size.height - 3);
    const list = table<Key>(
      [
        { title: 'Parameter', cell: (key) => key.slice('afk.'.length) },
        {
          title: 'Value',
          align: 'right',
          cell: (key) =>
            settings[key] === SETTINGS[key].initial ? written(settings[key]) : accent(written(settings[key])),
        },
        { title: 'Default', align: 'right', cell: (key) => muted(written(SETTINGS[key].initial)) },
        { title: '', minWidth: 36, drop: 1, cell: (key) => muted(SETTINGS[key].description) },
      ],
      AFK_KEYS,
      { ...size, height },
      { cursor: this.cursor },
    );
    return [
      ...padRows(list, height + 1),
      ...paragraph(SETTINGS[this.cursor.selected(AFK_KEYS)!].description, size.width, undefined, 2),
    ];
  }

  private edit(key: Key): void {
    const { shell } = this;
    const current = shell.settings[key];
    if (typeof current === 'boolean') return this.save({ [key]: !current });
    const accept = (text: string): void => {
      const changes = { [key]: parseSetting(key, text) };
      const conflict = conflictIn({ ...shell.settings, ...changes });
      if (conflict) throw new UsageError(`${conflict}.`);
      this.save(changes);
    };
    shell.open(
      new Prompt(shell, {
        title: key,
        hint: `${SETTINGS[key].description} It is ${current} now, and must be ${SETTINGS[key].expects}.`,
        accept,
      }),
    );
  }

  private save(changes: SettingChanges): void {
    this.shell.track(this.shell.backend.configure(changes));
  }
}
