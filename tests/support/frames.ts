import { runsOf } from '../../src/components/terminal/styled';
import { cellWidth } from '../../src/text/cells';
import { day, FakeGsm } from './fake-gsm';

const STYLE_NAMES = {
  1: 'bold',
  2: 'dim',
  4: 'underline',
  7: 'inverse',
  31: 'red',
  32: 'green',
  33: 'yellow',
  34: 'blue',
  35: 'magenta',
  36: 'cyan',
};

function nameOf(code) {
  const channels = /^38;2;(.*)/.exec(code)?.[1].split(';');
  return channels ? `#${Buffer.from(channels.map(Number)).toString('hex')}` : (STYLE_NAMES[code] ?? code);
}

/** Each row as its text, then the columns that each style covers. Blanks count only where they show. */
export function describeFrame(frame, width) {
  const describeRow = (row) => {
    const columns = new Map();
    let text = '';
    for (const run of runsOf(row)) {
      const style = run.codes.map(nameOf).join('+');
      const shown = run.codes.includes('7') ? run.text : run.text.trim();
      const from = cellWidth(text) + run.text.indexOf(shown);
      const to = from + cellWidth(shown) - 1;
      if (style && shown) columns.set(style, [...(columns.get(style) ?? []), from === to ? from : `${from}-${to}`]);
      text += run.text;
    }
    const styles = [...columns].map(([style, ranges]) => ` ${style} ${ranges.join(',')}`).join(';');
    return `${text}${' '.repeat(width - cellWidth(text))}┃${styles}`;
  };
  return frame.split('\n').map(describeRow).join('\n');
}

const SENTENCES = [
  '「今日は図書館で星の本を読んだよ」',
  '猫が窓の外を静かに見ている。',
  '「コーヒー、もう一杯どう？」',
  '夏の空は高く、風は少し冷たかった。',
  '彼女は手紙を机の上に置いて部屋を出た。',
  '「明日の朝、駅の前で待っているから」',
  '時計塔の鐘が遠くで鳴り始めた。',
];
const RARE_KANJI = '森湖雪雲虹霧霜嵐峠岬灯影鏡扉鍵橋舟旅夢謎';

/** A small library that never changes: three games read on most days of ten weeks, ever faster, up to Saturday 20 June 2026. */
export function tenWeeks() {
  const gsm = new FakeGsm()
    .game('garden', 'Clockwork Garden', {
      completed: '1',
      character_count: '5000',
      difficulty: '1',
      type: 'Visual Novel',
    })
    .game('summer', '夏空のリフレイン', { difficulty: '2' })
    .game('stars', '星降る図書館', { character_count: '40000', difficulty: '2', type: 'Visual Novel' })
    .goals([
      { name: 'Summer', metricType: 'characters', targetValue: 30_000, startDate: '2026-06-01', endDate: '2026-07-31' },
    ]);
  const days = day('2026-06-20') - day('2026-04-12');
  for (let index = 0; index <= days; index++) {
    if (index % 9 === 4) continue;
    const start = gsm.now - (days - index) * 86_400 - (2 + (index % 3)) * 3600;
    gsm.read(start, 12 + ((index * 7) % 23), {
      game_id: index < 24 ? 'garden' : index < 44 ? 'summer' : 'stars',
      gap: 9 - index / 20 + (index % 4) / 4,
      text: (line) =>
        line === 3
          ? `${RARE_KANJI[Math.floor(index / 3.5)]}の話をしよう。`
          : SENTENCES[(index + line) % SENTENCES.length],
    });
  }
  return gsm
    .line('2026-06-20 10:12', '猫と一緒に星を数えた。', {
      game_id: 'stars',
      note_ids: '[1]',
      translation: 'I counted stars with the cat.',
    })
    .read('2026-06-20 11:40', 6, { game_id: 'stars', gap: 6, text: SENTENCES[1] });
}
