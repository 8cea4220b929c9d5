import { deflateSync } from 'node:zlib';
import { format } from 'date-fns';

const filled = (value) => Boolean(value?.trim());

function eventOf(line) {
  const text = line.line_text ?? '';
  const flags = filled(line.screenshot_in_anki) + 2 * filled(line.audio_in_anki) + 4 * filled(line.translation);
  const cards = JSON.parse(line.note_ids || '[]').length || Number(flags % 4 > 0);
  const counted = text.replace(/[\p{P}\p{S}\p{Z}]/gu, '').trim();
  return [line.timestamp, [...counted].length, cards, flags, [...text].length, 0, line.id];
}

function rowOf(date, lines) {
  const events = lines.map(eventOf);
  const counts = {};
  const text = lines.map((line) => line.line_text).join('');
  for (const kanji of text.match(/\p{Unified_Ideograph}/gu) ?? []) counts[kanji] = (counts[kanji] ?? 0) + 1;
  return {
    game_id: lines[0].game_id,
    date,
    game_name: lines[0].game_name,
    events: deflateSync(JSON.stringify(events)),
    kanji: JSON.stringify(counts),
    raw_kanji: JSON.stringify(counts),
    token_kanji: '{}',
    line_count: events.length,
    character_count: events.reduce((sum, event) => sum + event[1], 0),
    tokenized_lines: 0,
    first_timestamp: events[0][0],
    last_timestamp: events.at(-1)[0],
    archived_at: events.at(-1)[0],
  };
}

/** The rows of `archived_game_days` for one game's rows of `game_lines`, which are in time order. */
export function archiveRows(lines) {
  const dateOf = (line) => format(line.timestamp * 1000, 'yyyy-MM-dd');
  return [...new Set(lines.map(dateOf))].map((date) =>
    rowOf(
      date,
      lines.filter((line) => dateOf(line) === date),
    ),
  );
}
