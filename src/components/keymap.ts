export interface Binding {
  keys: string[];
  help: string;
  /** The key's word in the footer, if it has a place there. */
  footer?: string;
  /** How the keys are written, where listing them would be long. */
  label?: string;
  /** What each key does, where they differ. The list of actions gives each a row. */
  phrases?: string[];
}

/** A key goes to the first of these that wants it. */
export const KEY_LAYERS = ['first', 'typing', 'view', 'global', 'always', 'moving', 'last', 'unused'] as const;
export type KeyLayer = (typeof KEY_LAYERS)[number];

export interface KeyGroup<Action extends string = string> {
  title: string;
  layer: KeyLayer;
  bindings: Record<Action, Binding>;
}

/** A handler is told which of its keys was pressed, by position. One left out is unavailable, and is not offered. */
export type Handlers<Action extends string> = { [Name in Action]?: ((keyIndex: number) => void) | false | null };

/** Every key. Dispatch, the footer, the help screen and docs/keys.md are all made from these groups. */
export const KEYMAP: KeyGroup[] = [];

/** `keys` are separated by spaces. */
export function bind(keys: string, help: string, footer?: string, label?: string): Binding {
  return { keys: keys.split(' '), help, footer, label };
}

/** Adds a group to the keymap. A screen defines its own at the top of its file, and hands it to `useKeys`. */
export function defineKeys<Action extends string>(
  title: string,
  bindings: Record<Action, Binding>,
  layer: KeyLayer = 'view',
): KeyGroup<Action> {
  const group = { title, layer, bindings };
  KEYMAP.push(group);
  return group;
}

export const ALWAYS_KEYS = defineKeys(
  'Everywhere',
  {
    back: bind('escape', 'go back', 'back'),
    redraw: bind('ctrl+l', 'redraw'),
    suspend: bind('ctrl+z', 'suspend, except on Windows'),
    help: bind('?', 'help', 'help'),
    quit: bind('q ctrl+c', 'quit', 'quit'),
  },
  'always',
);

export const MOVE_KEYS = defineKeys(
  'Moving',
  {
    up: bind('up k', 'up'),
    down: bind('down j', 'down'),
    left: bind('left h', 'left'),
    right: bind('right l', 'right'),
    pageUp: bind('pageup', 'a page up'),
    pageDown: bind('pagedown', 'a page down'),
    first: bind('home g', 'to the start'),
    last: bind('end G', 'to the end'),
  },
  'moving',
);

export type Direction = keyof typeof MOVE_KEYS.bindings;

export const TYPING_KEYS = defineKeys(
  'While typing',
  {
    submit: bind('enter', 'accept', 'accept'),
    cancel: bind('escape', 'stop typing', 'cancel'),
    left: bind('left', 'one character back'),
    right: bind('right', 'one character on'),
    start: bind('home ctrl+a', 'to the start'),
    end: bind('end ctrl+e', 'to the end'),
    backspace: bind('backspace', 'delete the character before'),
    delete: bind('delete', 'delete the character after'),
    deleteWord: bind('ctrl+w', 'delete a word'),
    clear: bind('ctrl+u', 'delete to the start', 'clear'),
  },
  'typing',
);

const KEY_NAMES: Record<string, string> = {
  up: '↑',
  down: '↓',
  left: '←',
  right: '→',
  escape: 'Esc',
  pageup: 'PgUp',
  pagedown: 'PgDn',
};

function keyName(key: string): string {
  if (key.length === 1) return key;
  return KEY_NAMES[key] ?? key.replace('+', '-').replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}

export const keysLabel = ({ keys, label }: Binding): string => label ?? keys.map(keyName).join(' ');

/** Shorter: single characters if it has any, otherwise its first key. */
export function footerLabel({ keys }: Binding): string {
  return keys.filter((key) => key.length === 1).join(' ') || keyName(keys[0]!);
}

/** The action that a key means in a group, and which of its keys it is. */
export function lookUp<Action extends string>(
  { bindings }: KeyGroup<Action>,
  key: string,
): { action: Action; keyIndex: number } | null {
  const action = (Object.keys(bindings) as Action[]).find((name) => bindings[name].keys.includes(key));
  return action ? { action, keyIndex: bindings[action].keys.indexOf(key) } : null;
}
