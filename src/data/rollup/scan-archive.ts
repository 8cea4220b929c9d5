import { crc32 } from 'node:zlib';
import { LineFlag } from '../../afk/timed-lines';
import { isKanji } from '../../core/characters';
import { archivedKanjiOf, archivedLinesOf, type ArchivedLine, type ArchiveRow } from '../gsm/archives';
import type { GameRef } from '../gsm/line-fields';
import type { KanjiTally } from './kanji-tally';
import { DayClock, MOST_CARDS, PackedLines, type ArchiveRecord, type Piece, type ScannedArchive } from './piece';

export function hashOfArchive(rows: readonly ArchiveRow[]): string {
  let checksum = 0;
  let bytes = 0;
  for (const { gameName, date, events, kanji } of rows) {
    checksum = crc32(`${gameName}/${date}/${kanji}`, checksum);
    // An empty buffer would reset the checksum.
    if (events.length > 0) checksum = crc32(events, checksum);
    bytes += events.length;
  }
  return `${bytes.toString(36)}.${checksum.toString(36)}`;
}

/** Packs an archive row's lines by day. Another time zone or a rollover hour can cut a row's day in two. */
function piecesOf(lines: readonly ArchivedLine[], game: GameRef, clock: DayClock): Piece[] {
  const byDay = new Map<number, ArchivedLine[]>();
  for (const line of lines) {
    const { day } = clock.at(line.time);
    if (!byDay.has(day)) byDay.set(day, []);
    byDay.get(day)!.push(line);
  }
  return Array.from(byDay, ([day, ofDay]) => {
    const packed = PackedLines.allocate(ofDay.length);
    ofDay.forEach((line, index) => {
      packed.time[index] = line.time;
      packed.hour[index] = clock.at(line.time).hour;
      packed.characters[index] = line.characters;
      packed.cards[index] = Math.min(MOST_CARDS, line.cards);
      packed.flags[index] = line.flags | LineFlag.Archived;
    });
    return { day, games: [game], lines: packed, audioFiles: [] };
  });
}

function packKanji(counts: Record<string, number>, tally: KanjiTally): Uint32Array {
  for (const [kanji, count] of Object.entries(counts)) {
    const code = kanji.codePointAt(0) ?? 0;
    if (count > 0 && isKanji(String.fromCodePoint(code))) tally.add(code, count);
  }
  return tally.drain();
}

/** Turns one game's archive into the same pieces that its lines gave. A damaged row is noted and passed over. */
export function scanArchive(rows: readonly ArchiveRow[], tally: KanjiTally, rollover: number): ScannedArchive {
  const record: ArchiveRecord = {
    hash: hashOfArchive(rows),
    days: [],
    linesPerDay: [],
    games: [],
    lines: 0,
    undated: 0,
    damagedDates: [],
  };
  const scanned: ScannedArchive = { record, pieces: [], kanji: [] };
  const clock = new DayClock(rollover);
  const game: GameRef = [rows[0]?.gameId ?? '', rows.at(-1)?.gameName ?? ''];
  record.games.push(game);
  for (const row of rows) {
    const lines = archivedLinesOf(row);
    const kanji = archivedKanjiOf(row);
    if (!lines || !kanji) record.damagedDates.push(row.date);
    if (!lines) continue;
    const dated = lines.filter(({ time }) => !Number.isNaN(time));
    record.lines += dated.length;
    record.undated += lines.length - dated.length;
    const pieces = piecesOf(dated, game, clock);
    scanned.pieces.push(...pieces);
    // Kanji are kept for the whole row, so they go to the day that has most of it.
    const [largest] = pieces.toSorted((a, b) => b.lines.count - a.lines.count);
    if (largest && kanji) scanned.kanji.push({ day: largest.day, game, entries: packKanji(kanji, tally) });
  }
  record.days = scanned.pieces.map(({ day }) => day);
  record.linesPerDay = scanned.pieces.map(({ lines }) => lines.count);
  return scanned;
}
