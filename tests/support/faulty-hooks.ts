import { Random } from '../../src/demo/random';

const WHO = ['雨', '姉さん', '駅員', '白い猫', '先生', '知らない子', '船長', '隣の犬', '葵', '郵便屋', '私たち'];
const WHERE = [
  '駅の前で',
  '暗い廊下で',
  '窓のそばで',
  '橋を渡って',
  '朝早く',
  'いろいろ迷って',
  'ここで',
  '𠮷野の森で',
];
const WHAT = [
  '傘を閉じた',
  '手紙を読んでいた',
  '何も言わなかった',
  '空を見上げた',
  '少し笑った',
  '鍵を探している',
  '歌い出した',
];
const REPLIES = ['「うん」', '「はい」', '「……」', '「えっ？」', '「ああ……」', '「そうか」'];
const NAMES = ['葵', '【蓮】', '先生'];

export function inventedSentence(random) {
  const clause = () => `${random.pick(WHO)}は${random.pick(WHERE)}${random.pick(WHAT)}`;
  const text = random.chance(0.5) ? clause() : `${clause()}が、${clause()}`;
  return random.chance(0.3) ? `「${text}」` : `${text}。`;
}

/** Sound reading, as `{ text, time, skipped }`. */
export function soundLines(
  random,
  { count = 60, speed = 9000, skips = 0, start = 0, sentence = inventedSentence } = {},
) {
  let clock = start;
  let skipping = 0;
  return Array.from({ length: count }, () => {
    const text = random.chance(0.12) ? random.pick(REPLIES) : sentence(random);
    if (skipping === 0 && random.chance(skips)) skipping = Math.floor(random.between(15, 40));
    const line = { text, time: clock, skipped: skipping > 0 };
    if (skipping > 0) skipping--;
    clock += line.skipped ? random.between(0.04, 0.2) : 0.6 + random.logNormal((text.length * 3600) / speed, 0.3);
    return line;
  });
}

const whole = (random, low, high) => Math.floor(random.between(low, high + 1));

function cut(random, text, pieces) {
  const characters = [...text];
  const cuts = Array.from({ length: pieces - 1 }, () => whole(random, 1, Math.max(1, characters.length - 1)));
  const starts = [...new Set([0, ...cuts])].filter((at) => at < characters.length).sort((a, b) => a - b);
  return starts.map((start, piece) => characters.slice(start, starts[piece + 1]).join(''));
}

function misread(random, text) {
  const characters = [...text];
  characters[whole(random, 0, characters.length - 1)] = random.pick([...'末夕力口二卜']);
  return characters.join('');
}

/** Each makes a hook with habits of its own: a function from a box to the texts that are stored for it. */
export const HOOKS = {
  'split-box': (random) => (text) => cut(random, text, whole(random, 2, 5)),
  'single-characters': () => (text) => [...text],
  typewriter: (random) => (text) =>
    cut(random, text, whole(random, 2, 6)).map((_, shown, pieces) => pieces.slice(0, shown + 1).join('')),
  'redrawn-page'(random) {
    const separator = random.pick(['', '\n']);
    let page = [];
    return (text) => {
      page = page.length >= whole(random, 3, 6) ? [text] : [...page, text];
      return [page.join(separator)];
    };
  },
  'rolling-subtitles'(random) {
    const rows = whole(random, 2, 3);
    let shown = [];
    return (text) => [(shown = [...shown, text].slice(-rows)).join('\n')];
  },
  'doubled-characters'(random) {
    const times = whole(random, 2, 4);
    return (text) => [[...text].map((character) => character.repeat(times)).join('')];
  },
  'repeated-line'(random) {
    const times = whole(random, 2, 4);
    return (text) => [text.repeat(times)];
  },
  'shrinking-repeats': () => (text) => [[...text].map((_, from, all) => all.slice(from).join('')).join('')],
  'two-hooks': (random) => (text) => {
    const named = random.pick(NAMES) + text;
    return random.chance(0.5) ? [text, named] : [named, text];
  },
  'ocr-reread': (random) => (text) => (random.chance(0.5) && text.length > 6 ? [text, misread(random, text)] : [text]),
};

const DELAYS = { 'single-characters': [0.02, 0.12], 'ocr-reread': [0.5, 2], 'two-hooks': [0.02, 0.6] };

/** What a faulty hook stores for sound lines. Skipped passages, and lines that `spares` picks, pass unharmed. */
export function throughHook(random, kind, lines, spares = () => false) {
  const hook = HOOKS[kind](random);
  const delay = random.between(...(DELAYS[kind] ?? [0.05, 0.35]));
  return lines.flatMap((line, position) => {
    if (line.skipped || spares(line, position)) return [line];
    const texts = hook(line.text);
    // All of a box arrives before the reader leaves it.
    const room = (lines[position + 1]?.time ?? Infinity) - line.time - 0.5;
    const step = Math.min(delay, Math.max(0.001, room) / texts.length);
    return texts.map((text, piece) => ({ ...line, text, time: line.time + piece * step }));
  });
}

export const seeded = (seed) => new Random(seed);
