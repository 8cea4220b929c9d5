import { GSM_TABLES } from '../data/gsm/schema';

const textColumns = (names: string): string => names.replaceAll(' ', ' TEXT, ') + ' TEXT';

/** GSM 2026.11's layout, with the tables in which it copies the user's Anki cards. */
export const DEMO_TABLES = `
  ${GSM_TABLES}
  ALTER TABLE games ADD COLUMN status TEXT;
  ALTER TABLE third_party_stats ADD COLUMN game_id TEXT;
  ALTER TABLE third_party_stats ADD COLUMN lines_read TEXT;
  ALTER TABLE third_party_stats ADD COLUMN source_id TEXT;
  ALTER TABLE third_party_stats ADD COLUMN timestamp TEXT;
  CREATE TABLE stats_reading_breaks (id INTEGER PRIMARY KEY AUTOINCREMENT, timestamp TEXT);
  CREATE TABLE archived_game_days (
    ${textColumns('game_id date game_name kanji raw_kanji token_kanji')}, events BLOB,
    line_count INTEGER, character_count INTEGER, tokenized_lines INTEGER,
    first_timestamp REAL, last_timestamp REAL, archived_at REAL, PRIMARY KEY (game_id, date));
  CREATE TABLE archived_word_stats (
    ${textColumns('game_id date word reading pos first_line_id')}, word_id INTEGER, frequency INTEGER,
    first_seen REAL, last_seen REAL, PRIMARY KEY (game_id, date, word_id));
  CREATE TRIGGER trg_delete_game_archive AFTER DELETE ON games BEGIN
    DELETE FROM archived_game_days WHERE game_id = OLD.id;
    DELETE FROM archived_word_stats WHERE game_id = OLD.id;
  END;
  CREATE TABLE anki_notes (note_id TEXT PRIMARY KEY, ${textColumns('model_name fields_json tags mod synced_at')});
  CREATE TABLE anki_cards (card_id TEXT PRIMARY KEY,
    ${textColumns('note_id deck_name queue type due interval factor reps lapses synced_at')});
  CREATE TABLE anki_reviews (review_id TEXT PRIMARY KEY,
    ${textColumns('card_id note_id review_time ease interval last_interval time_taken synced_at')});
`;
