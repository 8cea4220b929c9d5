import { KEY_LAYERS, type Binding, type KeyGroup, type KeyLayer } from '../keymap';
import type { KeyPress } from './keys';
import type { Position } from './painter';

export interface KeyListener {
  layer: KeyLayer;
  /** Says whether it took the key. */
  press(key: KeyPress): boolean;
  /** The view that it belongs to, if any. It listens only while that has the focus. */
  view?: object;
  /** The group under which help lists these keys. */
  group?: KeyGroup;
  /** The bindings that work now, for the footer. */
  offered?: Binding[];
  /** Where the real cursor goes, so that an input method composes in the field. */
  cursor?(): Position;
}

export interface Hint extends Binding {
  layer: KeyLayer;
}

const sameKeys = (a: readonly Binding[], b: readonly Binding[]): boolean =>
  a.length === b.length && a.every(({ keys }, at) => keys === b[at]!.keys);

/** Hands each key to the components that are listening, layer by layer. */
export class KeyRouter {
  private readonly registered = new Map<object, KeyListener>();
  private readonly subscribers = new Set<() => void>();
  private focused: object | null = null;
  private lastHints: Hint[] = [];

  get listeners(): KeyListener[] {
    return [...this.registered.values()]
      .filter(({ view }) => !view || view === this.focused)
      .sort((a, b) => KEY_LAYERS.indexOf(a.layer) - KEY_LAYERS.indexOf(b.layer));
  }

  set(owner: object, listener: KeyListener | null): void {
    const before = this.registered.get(owner);
    if (listener) this.registered.set(owner, listener);
    else this.registered.delete(owner);
    // Every render of a view sets its listeners again, nearly always with the same keys.
    if (sameKeys(before?.offered ?? [], listener?.offered ?? [])) return;
    for (const notify of this.subscribers) notify();
  }

  focus(view: object | null): void {
    this.focused = view;
    for (const notify of this.subscribers) notify();
  }

  press(key: KeyPress): void {
    this.listeners.some((listener) => listener.press(key));
  }

  readonly subscribe = (notify: () => void): (() => void) => {
    this.subscribers.add(notify);
    return () => this.subscribers.delete(notify);
  };

  /** The footer's hints. It is the same array until they change, so React can compare it. */
  readonly hints = (): Hint[] => {
    const hints = this.listeners.flatMap(({ layer, offered = [] }) =>
      offered.filter(({ footer }) => footer).map((binding) => ({ ...binding, layer })),
    );
    if (!sameKeys(hints, this.lastHints)) this.lastHints = hints;
    return this.lastHints;
  };
}
