import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { examine } from '../../../src/features/health/rules/examine';
import { FAULT_KINDS } from '../../../src/features/health/rules/kinds';
import { misdatedDays, timesBetween } from '../../../src/features/health/rules/kinds/wrong-clock';
import { seeded, soundLines, throughHook } from '../../support/faulty-hooks';

function repair(lines, kinds?) {
  const changes = new Map();
  for (const line of examine(lines, kinds).repaired) {
    line.stored.forEach((stored, piece) => changes.set(stored, piece === 0 ? [line] : []));
  }
  return lines.flatMap((line) => changes.get(line) ?? [line]);
}

const plain = (lines) => lines.map(({ text, time }) => ({ text, time }));
const texts = (lines) => lines.map(({ text }) => text);
const kindsIn = (lines) => [...new Set(examine(lines).sightings.map(({ kind }) => kind))];

/** Lines from `[text, seconds on screen]`. */
function timed(rows, start = 0) {
  let clock = start;
  return rows.map(([text, seconds]) => ({ text, time: (clock += seconds) - seconds }));
}

/** Sound reading with the rows put in after every `every` lines. */
function among(rows, every) {
  const sound = soundLines(seeded(5), { count: 80 }).map(({ text }) => [text, 1 + text.length / 3]);
  return timed(sound.flatMap((row, line) => (line % every === 0 ? [row, ...rows(line)] : [row])));
}

const withoutStops = (lines) => lines.map((line) => ({ ...line, text: line.text.replace(/[「」。]/g, '') }));

const filledIn = (wordings, words) => wordings.flatMap((wording) => words.map((word) => wording.replace('#', word)));
const EFFECTS = [
  '敵全体に#属性のダメージを与える。',
  '味方の武器に#の力を宿らせる。',
  '#属性の攻撃を一度だけ防ぐ。',
  '#の精霊を呼び出して戦わせる。',
  '装備すると#への耐性が上がる。',
];
const GOODS = ['ポーション', 'エーテル', 'シールド', 'ブレード', 'アーマー', 'ブーメラン'];
const MENUS = {
  elements: filledIn(EFFECTS, [...'炎氷雷風土光闇水']),
  pairs: filledIn(EFFECTS, ['炎', '氷']),
  'words in kana': filledIn(EFFECTS, ['ほのお', 'こおり', 'かぜ']),
  'names with a prefix': GOODS.flatMap((name) => [name, `ハイ${name}`]),
  'names with a suffix': GOODS.flatMap((name) => [name, `${name}改`]),
};

const reading = fc.record({
  seed: fc.nat(),
  count: fc.integer({ min: 50, max: 90 }),
  speed: fc.constantFrom(2500, 9000, 30_000),
  reach: fc.constantFrom('whole game', 'a stretch', 'all but replies'),
});

const SPARED = {
  'whole game': () => false,
  'a stretch': (_, line) => line < 8 || line > 42,
  'all but replies': ({ text }) => text.length <= 6,
};

describe.each(FAULT_KINDS)('%s', (kind) => {
  it('is repaired to the text that was read, at its time, and a second look finds nothing', () => {
    const property = fc.property(reading, ({ seed, reach, ...shape }) => {
      const random = seeded(seed);
      const sound = soundLines(random, shape);
      const faulty = throughHook(random, kind, sound, SPARED[reach]);
      expect(kindsIn(faulty)).toEqual([kind]);
      expect(plain(repair(faulty))).toEqual(plain(sound));
      expect(kindsIn(plain(repair(faulty)))).toEqual([]);
    });
    fc.assert(property, { seed: 15, numRuns: 12 });
  });

  it('is repaired around a skipped passage, which stays as it is', () => {
    const random = seeded(3);
    const sound = soundLines(random, { count: 150, skips: 0.02 });
    expect(sound.filter(({ skipped }) => skipped).length).toBeGreaterThan(15);
    expect(plain(repair(throughHook(random, kind, sound)))).toEqual(plain(sound));
  });

  it('is no finding in one odd line, or two', () => {
    const random = seeded(4);
    const spares = (_, line) => line !== 30 && line !== 31;
    expect(kindsIn(throughHook(random, kind, soundLines(random), spares))).toEqual([]);
  });

  it('is left alone when every other kind is chosen', () => {
    const random = seeded(6);
    const faulty = throughHook(random, kind, soundLines(random));
    // A page that only grows is also how subtitles start to roll.
    const others = FAULT_KINDS.filter(
      (other) => other !== kind && `${kind} ${other}` !== 'rolling-subtitles redrawn-page',
    );
    expect(examine(faulty, others).repaired).toEqual([]);
  });
});

it.each([
  ['doubled-characters', 'split-box'],
  ['doubled-characters', 'single-characters'],
  ['redrawn-page', 'repeated-line'],
  ['redrawn-page', 'doubled-characters'],
  ['two-hooks', 'doubled-characters'],
])('repairs %s under %s', (first, second) => {
  const random = seeded(8);
  const sound = soundLines(random);
  expect(texts(repair(throughHook(random, second, throughHook(random, first, sound))))).toEqual(texts(sound));
});

it('keeps real doubles and repeats when it undoes those of the hook', () => {
  const real = ['ここで待つ。', 'はいはい', 'ああああ', '……', 'いろいろ', 'わかったよ。わかったよ。'];
  const sound = among((line) => [[real[(line / 10) % real.length], 3]], 10);
  for (const kind of ['doubled-characters', 'repeated-line', 'shrinking-repeats']) {
    expect(texts(repair(throughHook(seeded(1), kind, sound)))).toEqual(texts(sound));
  }
});

it.each(['doubled-characters', 'repeated-line', 'shrinking-repeats'])('leaves %s in a skipped passage', (kind) => {
  const sound = soundLines(seeded(3), { count: 150, skips: 0.02 });
  const faulty = throughHook(seeded(1), kind, plain(sound));
  expect(texts(repair(faulty))).toEqual(sound.map(({ text, skipped }, line) => (skipped ? faulty[line].text : text)));
});

it.each(['doubled-characters', 'shrinking-repeats', 'two-hooks'])('repairs %s in one box of nine', (kind) => {
  const sound = soundLines(seeded(7), { count: 200 }).filter(({ text }) => text.length > 8);
  const faulty = throughHook(seeded(1), kind, sound, (_, line) => line % 9 !== 0);
  expect(texts(repair(faulty))).toEqual(texts(sound));
});

describe('a slow hook', () => {
  const boxes = texts(soundLines(seeded(2), { count: 60 })).filter((text) => text.length >= 15 && text.endsWith('。'));
  const stored = (piecesOf, delay) =>
    timed(
      boxes.flatMap((box) => piecesOf(box).map((text, piece, { length }) => [text, piece < length - 1 ? delay : 15])),
    );

  it('is a typewriter, and not a redrawn page, at three seconds a step', () => {
    expect(texts(repair(stored((box) => [box.slice(0, 5), box.slice(0, 10), box], 3)))).toEqual(boxes);
  });

  it('has its pieces joined, also after a quotation', () => {
    const lines = stored((box) => [`「${box.slice(0, -1)}`, '、本当だ」', 'と', '彼は', '言った。'], 0.6);
    expect(texts(repair(lines))).toEqual(boxes.map((box) => `「${box.slice(0, -1)}、本当だ」と彼は言った。`));
  });
});

it('takes ？？？： for the name that a second hook adds', () => {
  const boxes = texts(soundLines(seeded(2), { count: 30 }));
  const lines = timed(
    boxes.flatMap((text) => [
      [`？？？：${text}`, 0.2],
      [text, 9],
    ]),
  );
  expect(texts(repair(lines))).toEqual(boxes);
});

it('joins a box that arrives a sentence at a time', () => {
  const sentences = texts(soundLines(seeded(2), { count: 90 }));
  const lines = timed(sentences.map((text, line) => [text, line % 3 === 2 ? 25 : 0.2]));
  const boxes = sentences.flatMap((_, line) => (line % 3 === 0 ? [sentences.slice(line, line + 3).join('')] : []));
  expect(texts(repair(lines))).toEqual(boxes);
});

it('joins pieces in a stretch of a game without full stops, and not the quick clicks after it', () => {
  const random = seeded(2);
  const sound = withoutStops(soundLines(random, { count: 400 }));
  for (let line = 200; line < 400; line += 7) sound[line].time = sound[line + 1].time - 0.3;
  const faulty = throughHook(random, 'split-box', sound, ({ text }, line) => line > 150 || line % 2 || text.length < 9);
  expect(texts(repair(faulty))).toEqual(texts(sound));
});

it('repairs OCR that only mistakes one kanji for another, and leaves the menu in its midst', () => {
  const boxes = texts(soundLines(seeded(2), { count: 60 })).filter((text) => text.length > 12);
  const read = (some) =>
    some.flatMap((text) => [
      [text, 1],
      [text.replace(/[一-鿿]/, '末'), 9],
    ]);
  const menu = MENUS.elements.map((text) => [text, 1]);
  const lines = timed([...read(boxes.slice(0, 20)), ...menu, ...read(boxes.slice(20))]);
  expect(texts(repair(lines))).toEqual([...boxes.slice(0, 20), ...MENUS.elements, ...boxes.slice(20)]);
});

describe('sound reading has no finding', () => {
  it('at any speed, with or without skipping', () => {
    const property = fc.property(reading, fc.constantFrom(0, 0.03), ({ seed, speed }, skips) => {
      expect(kindsIn(soundLines(seeded(seed), { count: 300, speed, skips }))).toEqual([]);
    });
    fc.assert(property, { seed: 15, numRuns: 20 });
  });

  it.each(
    Object.entries({
      'repeated replies': ['「うん」', '「うん」', '……', '……'],
      'words made of repeats': ['はいはい', 'いろいろ', 'ああああ', 'あああ', 'ええ……'],
      'a chorus': ['星よ歌え、星よ歌え、', '星よ歌え、星よ歌え、'],
      'a short line that starts the next': ['え', 'えっと、違うよ', '……', '……遅いな。'],
    }),
  )('with %s', (_, rows) => {
    for (const seconds of [0.6, 1.1, 3]) {
      const lines = among(() => rows.map((text) => [text, text.length > 6 ? 4 : seconds]), 3);
      expect(kindsIn(lines)).toEqual([]);
    }
  });

  it('without full stops, where a few lines at a time are skipped', () => {
    const boxes = texts(soundLines(seeded(1), { count: 200 })).map((text) => text.replace(/[^\p{L}]/gu, '') + 'ね');
    expect(kindsIn(timed(boxes.map((text, line) => [text, line % 8 < 3 ? 0.2 : 1 + text.length / 3])))).toEqual([]);
  });

  it.each([0.07, 0.2])('without full stops, where a share of %d of the boxes are clicked away', (share) => {
    const random = seeded(2);
    const boxes = withoutStops(soundLines(random, { count: 4000 }));
    const seconds = (text) => (random.chance(share) ? 0.3 : 0.6 + random.logNormal(text.length / 3, 0.4));
    expect(kindsIn(timed(texts(boxes).map((text) => [text, seconds(text)])))).toEqual([]);
  });

  it.each(Object.entries(MENUS))('with a menu of %s', (_, entries) => {
    for (const seconds of [1, 3]) {
      expect(kindsIn(among((line) => (line === 40 ? entries.map((text) => [text, seconds]) : []), 40))).toEqual([]);
    }
  });

  it('with sentences that end in a quotation', () => {
    const rows = (line) => [`彼は「${line}番だ」`, '彼は笑った。', '彼は頷いた。', '彼は黙った。'];
    expect(kindsIn(among((line) => rows(line).map((text) => [text, 4]), 1))).toEqual([]);
  });

  it('with a scene read twice', () => {
    const scene = texts(soundLines(seeded(1), { count: 30 })).map((text) => [text, 8]);
    expect(kindsIn(timed([...scene, ...scene]))).toEqual([]);
  });

  it('with messages that differ by a number or a label', () => {
    const hits = (line) => ['Ａ', 'Ｂ'].map((label) => [`スライム${label}に${line}のダメージを与えた！`, 1]);
    expect(kindsIn(among(hits, 2))).toEqual([]);
  });
});

describe('what needs judgement is reported, with what its pattern leaves, and not repaired', () => {
  const speech = texts(soundLines(seeded(9), { count: 30 })).map((text) => `「${text.replace(/[「」]/g, '')}」`);
  const speaker = (line) => ['葵', 'かえで', 'いろは', 'はやて'][line % 4];
  const each = (decorate) => timed(speech.map((text, line) => [decorate(text, line), 9]));
  const tick = (line) => [`05月02日 09時${10 + Math.floor(line / 30)}分`, 2];

  it.each([
    [
      'speaker-line',
      timed(
        speech.flatMap((text, line) => [
          [speaker(line), 0.3],
          [text, 9],
        ]),
      ),
    ],
    ['speaker-prefix', each((text, line) => `【${speaker(line)}】${text}`)],
    ['speaker-prefix', each((text, line) => speaker(line) + text)],
    ['speaker-prefix', each((text, line) => `${speaker(line)}：${text}`)],
    ['speaker-prefix', each((text, line) => `（${speaker(line)}）${text}`)],
    ['markup', each((text) => `<color=#c00>${text}</color>`)],
    ['markup', each((text) => text.replace(/[一-鿿]+/, '|$&[よみ]'))],
    ['markup', each((text) => text.replace(/[一-鿿]+/, '<ruby>$&<rt>よみ</rt></ruby>'))],
    ['ticker', timed([...speech.map((text) => [text, 9]), ...Array.from({ length: 300 }, (_, line) => tick(line))])],
  ])('%s', (kind, lines) => {
    const { sightings, repaired } = examine(lines);
    const pattern = new RegExp(sightings.flatMap(({ patterns }) => patterns).join('|'), 'gu');
    expect(kindsIn(lines)).toEqual([kind]);
    expect(repaired).toEqual([]);
    expect(lines.map(({ text }) => text.replace(pattern, '')).filter(Boolean)).toEqual(speech);
  });
});

it('takes days far from the rest for a wrong clock, but not a history that runs a little past today', () => {
  const misdated = (days, today) => [
    ...misdatedDays(
      days.map((day) => ({ day, lines: 10 })),
      today,
    ),
  ];
  expect(misdated([3652, 19_998, 19_999, 20_000, 20_365], 20_000)).toEqual([3652, 20_365]);
  expect(misdated([19_999, 20_000, 20_001, 20_003], 20_000)).toEqual([]);
  expect(misdated([20_100, 20_101], 20_000)).toEqual([]);
});

it('fits misdated lines between their neighbours, with their own gaps where there is room', () => {
  expect(timesBetween([5, 15], 1000, 9000)).toEqual([1060, 1070]);
  expect(timesBetween([5, 15], 1000, 1013)).toEqual([1006, 1007]);
  expect(timesBetween([5, 15], null, 1000)).toEqual([930, 940]);
  expect(timesBetween([4e9, 5], 1000, null)).toEqual([1060, 1120]);
});
