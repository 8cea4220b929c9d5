export interface Binding {
  keys: string[];
  help: string;
  /** Its word in the footer, if it has a place there. */
  footer?: string;
  /** How the keys are written, where listing them would be long. */
  label?: string;
}

const bind = (keys: string, help: string, footer?: string, label?: string): Binding => ({
  keys: keys.split(' '),
  help,
  footer,
  label,
});

const open = (help: string, footer: string): Binding => bind('enter', help, footer);
const copy = bind('c', 'copy the line to the clipboard', 'copy');

/** Every key. Dispatch, the footer, the help screen and docs/keys.md are all made from this table. */
const KEYMAP = {
  global: {
    tab: bind('1 2 3 4 5 6 7', 'go to a tab', undefined, '1-7'),
    cycleTab: bind('tab shift+tab', 'next or previous tab'),
    step: bind('[ ]', 'an earlier or later range', 'earlier/later'),
    unit: bind('d w m y A', 'day, week, month, year or all time', 'range'),
    dates: bind('r', 'type dates', 'dates'),
    today: bind('t', 'return to today'),
    afk: bind('a', 'compare and choose AFK strategies', 'AFK'),
    search: bind('/', 'search every line'),
    plan: bind('p', 'look up how long a title would take', 'plan'),
    undo: bind('u', 'undo the newest edit'),
    screenshot: bind('S', 'save this screen as an SVG'),
  },
  always: {
    back: bind('escape', 'go back', 'back'),
    redraw: bind('ctrl+l', 'redraw'),
    help: bind('?', 'help', 'help'),
    quit: bind('q ctrl+c', 'quit', 'quit'),
  },
  move: {
    up: bind('up k', 'up'),
    down: bind('down j', 'down'),
    left: bind('left h', 'left'),
    right: bind('right l', 'right'),
    pageUp: bind('pageup', 'a page up'),
    pageDown: bind('pagedown', 'a page down'),
    first: bind('home g', 'to the start'),
    last: bind('end G', 'to the end'),
  },
  typing: {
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
  welcome: { demo: bind('d enter', 'open the demo', 'demo') },
  overview: {
    metric: bind('v', 'chart characters, time, speed or cards', 'chart'),
    open: bind('enter', "today's sessions, or the chosen day's"),
  },
  heatmap: {
    open: open("the day's sessions and games", 'day'),
    metric: bind('v', 'characters, time, speed or cards', 'metric'),
  },
  kanji: {
    open: open('every line with this kanji', 'lines'),
    group: bind('v', 'group by frequency, JLPT, grade or jōyō', 'group'),
    missing: bind('x', 'only kanji on no Anki card', 'not in Anki'),
    fresh: bind('n', 'only kanji first seen in the range', 'new'),
    game: bind('f', 'only one game', 'game'),
    chart: bind('c', 'chart distinct kanji over time', 'chart'),
  },
  games: {
    open: open('open the game', 'open'),
    sort: bind('s', 'sort by the next column', 'sort'),
    reverse: bind('R', 'reverse the order', 'reverse'),
  },
  game: {
    link: bind('L', 'link it to a title on Jiten', 'link'),
    unlink: bind('U', 'unlink it', 'unlink'),
    length: bind('n', 'type its length', 'length'),
    finish: bind('F', 'mark it finished', 'finished'),
    merge: bind('M', 'merge it into another game', 'merge'),
    delete: bind('x', 'delete it and its lines', 'delete'),
  },
  search: {
    open: open('the lines around this one', 'open'),
    regex: bind('e ctrl+r', 'plain text or regular expression', 'regex'),
    game: bind('f', 'only one game', 'game'),
    copy,
    delete: bind('x', 'delete the marked lines, or this one', 'delete'),
    mark: bind('space', 'mark the line', 'mark'),
    inRange: bind('i', 'only the date range, or all time', 'in range'),
    type: bind('/', 'type a query', 'type'),
  },
  tools: { open: open('start it; every edit shows a preview first', 'start') },
  goals: {
    characters: bind('c', 'set a daily goal in characters', 'daily characters'),
    minutes: bind('n', 'set a daily goal in minutes', 'daily minutes'),
  },
  day: { open: open('its lines and how each was timed', 'lines'), delete: bind('x', 'delete the session', 'delete') },
  lines: {
    copy,
    nextAfk: bind('n N', 'the next or previous AFK gap', 'next/previous AFK'),
    delete: bind('x', 'delete the line', 'delete'),
  },
  afk: { choose: open('use this strategy', 'use'), parameters: bind('e', 'edit the parameters', 'parameters') },
  parameters: {
    edit: open('change it', 'change'),
    reset: bind('x', 'reset it', 'reset'),
    resetAll: bind('X', 'reset them all', 'reset all'),
  },
  jiten: { choose: open('link the game to this title', 'link'), type: bind('/', 'type a title', 'type') },
  picker: { choose: open('choose', 'choose') },
  preview: {
    confirm: bind('y', 'make the change', 'confirm'),
    cancel: bind('n', 'leave everything as it is', 'cancel'),
  },
  help: {},
} satisfies Record<string, Record<string, Binding>>;

export type Scope = keyof typeof KEYMAP;
export type ActionOf<Name extends Scope> = keyof (typeof KEYMAP)[Name] & string;

/** A handler is told which of its keys was pressed, by position. One left out is unavailable, and is not offered. */
export type Actions<Name extends Scope> = { [Action in ActionOf<Name>]?: ((keyIndex: number) => void) | false };

export const SCOPE_TITLES: Record<Scope, string> = {
  global: 'Tabs and dates',
  always: 'Everywhere',
  move: 'Moving',
  typing: 'While typing',
  welcome: 'Without a database',
  overview: 'Overview',
  heatmap: 'Heatmap',
  kanji: 'Kanji',
  games: 'Games',
  game: 'A game',
  search: 'Search',
  tools: 'Tools',
  goals: 'Goals',
  day: 'A day',
  lines: 'Lines',
  afk: 'AFK strategies',
  parameters: 'AFK parameters',
  jiten: 'Jiten',
  picker: 'Choosing a game',
  preview: 'A preview',
  help: 'Help',
};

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

export const bindingsOf = (scope: Scope): [string, Binding][] => Object.entries<Binding>(KEYMAP[scope]);

/** The action that a key means in a scope, and which of its keys it is. */
export function lookUp<Name extends Scope>(
  scope: Name,
  key: string,
): { action: ActionOf<Name>; keyIndex: number } | null {
  const found = bindingsOf(scope).find(([, { keys }]) => keys.includes(key));
  return found ? { action: found[0] as ActionOf<Name>, keyIndex: found[1].keys.indexOf(key) } : null;
}

/** Runs the handler for a key, and says whether there was one. */
export function dispatch<Name extends Scope>(scope: Name, actions: Actions<Name>, key: string): boolean {
  const found = lookUp(scope, key);
  const handler = found && actions[found.action];
  if (found && handler) handler(found.keyIndex);
  return Boolean(handler);
}
