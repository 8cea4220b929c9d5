import type { TimeUnit } from '../options';

/** What a column holds. Those from `speed` on are recognised so that they are not taken for anything else. */
export type ColumnKind =
  | 'date'
  | 'year'
  | 'month'
  | 'title'
  | 'characters'
  | 'first character'
  | 'last character'
  | 'time'
  | 'start'
  | 'end'
  | 'activity'
  | 'speed'
  | 'running total'
  | 'other';

export interface HeadingMatch {
  kind: ColumnKind;
  /** How good a name it is for its kind. Between headings of one kind, the lowest wins. */
  rank: number;
}

/** Matches any of the English words as a whole word, and any of the Japanese ones anywhere. */
function words(english: string, japanese = ''): RegExp {
  const wholeWords = english.split(', ').map((word) => `\\b${word}\\b`);
  return new RegExp([...wholeWords, ...japanese.split('、').filter(Boolean)].join('|'));
}

const TOTAL = words('total, sum', '合計、総、^全');
const OTHER_COUNTS = words('lines?, pages?, words?, wpm, cards?, episodes?, chapters?', '行数、ページ、頁、単語');

/**
 * The patterns of headings, tried in order, so that "Characters per hour" is a speed before it is
 * characters or time.
 */
const RULES: [ColumnKind, RegExp, rank?: number][] = [
  ['running total', words('cumul\\w*, cum, accum\\w*, running, so far, to date', '累計、累積、通算')],
  ['running total', words('overall, lifetime, all time, ytd, grand')],
  // Here a slash gives the unit, and is not "per".
  ['time', /^((reading )?time|duration|hours?|hrs?|h|(読書)?時間) ?[/:&] ?(hours?|hrs?|h|minutes?|mins?|m|分)$/],
  ['time', /^time \(h\w*\/m\w*\)$/],
  ['speed', words('speed, pace, rate, hourly, cp?[hm], wpm', '速度、速さ、時速、分速、毎時、毎分、スピード、ペース')],
  ['speed', /(\/ ?|\b(per|an|a) )((h|hr|hour|m|min|minute|s|sec|second)s?\b|時|分|秒)|(時間|分)(あたり|当|の文字)/],
  ['other', words('avg, average, mean, goal, target, remaining, left, progress', '平均、目標、残り、進捗')],
  ['other', words('percent\\w*, streak, afk, idle, breaks?, paused?, anki, unique', '率、%、休憩')],
  ['other', words('estimated?, est, eta, expected, predicted, projected', '予想、予定、推定')],
  ['other', /(\/ ?|\bper )((line|page|sentence|card|lookup)s?\b|行|ページ|頁)|(行|ページ|頁)(あたり|当)/],
  [
    'other',
    words(
      'weekly, monthly, yearly, week, weekday, weeknum\\w*, wk, of day, this month, this year',
      '週、曜日、月間、年間',
    ),
  ],
  ['other', words('notes?, comments?, memo, remarks?', 'メモ、備考、感想、コメント')],
  ['other', words('rating, score, status, author, genre, language', '著者、作者、評価')],
  ['start', /^(start(ed)?|begin|from)( time| at)?$|^time start(ed)?$|^開始(時刻|時間)?$/],
  ['end', /^(end(ed)?|stop(ped)?|finish(ed)?|to|until)( time| at)?$|^time (end|finish)(ed)?$|^終了(時刻|時間)?$/],
  ['date', /^(date|日付|日にち|年月日)$/],
  ['date', words('dates?, datetime', '日付、日時、月日、読書日、記録日、読んだ日、プレイ日、読了日'), 1],
  ['first character', /^(?=.*(char|字)).*(\b(start(ing)?|before|initial)\b|開始)/],
  ['last character', /^(?=.*(char|字)).*(\b(end(ing)?|after|final)\b|終了)/],
  ['other', words('start, end, position, length.*char\\w*', '開始、終了、時刻、時間帯')],
  ['characters', words('chars?, characters?, charcount, moji\\w*, letters', '文字、字数、^字$、\\(字\\)')],
  ['title', /^(title|game|vn|book|series)\W+(and )?(chapter|episode|route)/],
  ['other', /^(route|arc|ルート)/],
  ['other', OTHER_COUNTS],
  ['other', words('listen\\w*, watch\\w*', 'リスニング、視聴')],
  ['time', words('duration, minutes?, mins?, hours?, hrs?, seconds?, secs?', '分数、時間数')],
  [
    'time',
    words('time (read|spent|played|taken), (reading|read|play) ?time', '(読書|プレイ|所要|読んだ|学習|勉強)時間'),
  ],
  ['time', /\((h|m|s|分|秒|時間)\)|^(h|m|s|分|秒)$/],
  ['time', words('time, elapsed, session length, how long', '時間、タイム'), 1],
  ['year', /^(year|年)$/],
  ['month', /^(month|月)$/],
  ['date', /^(day|when|timestamp|created at|logged at|日)$/, 2],
  ['activity', words('type, kind, category, activity, medium, format', '種類、種別、媒体、カテゴリ、区分')],
  ['other', words('id, no, number', '番号')],
  ['title', words('titles?', 'タイトル、作品、題名、書名')],
  [
    'title',
    words('name, games?, vns?, novels?, books?, works?', '名前、名称、ゲーム、書籍、小説、本$、本の、読んだもの'),
    1,
  ],
  ['title', words('source, series, media, material, content, what, reading, manga', 'シリーズ、教材、内容、漫画'), 2],
  ['title', /^description$/, 3],
];

/** Lower case, with words apart however they were joined. */
const plainHeading = (heading: string): string =>
  heading
    .normalize('NFKC')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ')
    .replace(/[:*]$/, '')
    .trim();

/** Whether a heading says "total". That may be the day's or a running one, which only the cells can tell. */
export const saysTotal = (heading: string): boolean => TOTAL.test(plainHeading(heading));

/** Whether a heading speaks of pages, lines or the like, and so not of characters. */
export const countsOtherThings = (heading: string): boolean => OTHER_COUNTS.test(plainHeading(heading));

/** The kind of column that a heading names; null if it says nothing we know. */
export function matchHeading(heading: string): HeadingMatch | null {
  const text = plainHeading(heading);
  const rule = RULES.find(([, pattern]) => pattern.test(text));
  if (!rule) return TOTAL.test(text) ? { kind: 'running total', rank: 0 } : null;
  const [kind, , rank = 0] = rule;
  return { kind, rank: TOTAL.test(text) ? rank + 2 : rank };
}

/** The words for units of time. 時間 by itself is just "time"; it means hours only in brackets or as a count. */
const UNIT_WORDS: [TimeUnit, RegExp][] = [
  ['hours', words('hh?, hrs?, hours?, hourly, cph', '[(/]時、時間数、時間(あたり|当|の文字)、時速、毎時')],
  ['minutes', words('mm?, mins?, minutes?, cpm', '分')],
  ['seconds', words('s, secs?, seconds?', '秒')],
];

/** The largest unit of time that a heading names. */
export const unitIn = (heading: string): TimeUnit | undefined =>
  UNIT_WORDS.find(([, pattern]) => pattern.test(plainHeading(heading).replace(/['’]s\b/, '')))?.[0];

/** What a column's numbers are multiples of, as in "Characters (k)" or "文字数(万)". */
export function scaleIn(heading: string): number {
  const text = plainHeading(heading);
  if (text.includes('万')) return 10_000;
  return words('k, thousands?, x?1,?000s?', '千').test(text) ? 1000 : 1;
}
