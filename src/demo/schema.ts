import { GSM_TABLES } from '../data/gsm/schema';

const textColumns = (names: string): string => names.replaceAll(' ', ' TEXT, ') + ' TEXT';

const required = (type: string, names: string): string =>
  names
    .split(' ')
    .map((name) => `${name} ${type} NOT NULL`)
    .join(', ');

/** What GSM 2026.10 has added to the tables that we read, as it lays that out. */
export const LATER_TABLES = `
  ALTER TABLE games ADD COLUMN status TEXT;
  ALTER TABLE third_party_stats ADD COLUMN game_id TEXT;
  ALTER TABLE third_party_stats ADD COLUMN lines_read TEXT;
  ALTER TABLE third_party_stats ADD COLUMN source_id TEXT;
  ALTER TABLE third_party_stats ADD COLUMN timestamp TEXT;
  CREATE UNIQUE INDEX idx_third_party_stats_source_id ON third_party_stats (source, source_id)
    WHERE source_id IS NOT NULL AND source_id != '';
  CREATE TABLE stats_reading_breaks (id INTEGER PRIMARY KEY AUTOINCREMENT, timestamp TEXT);
  CREATE TABLE archived_game_days (${required('TEXT', 'game_id date game_name')}, events BLOB NOT NULL,
    ${required('TEXT', 'kanji raw_kanji')}, archived_at REAL NOT NULL, ${required('INTEGER', 'line_count character_count')},
    ${required('REAL', 'first_timestamp last_timestamp')}, tokenized_lines INTEGER NOT NULL, token_kanji TEXT NOT NULL,
    PRIMARY KEY (game_id, date));
  CREATE INDEX idx_archived_days_date ON archived_game_days (date);
  CREATE TABLE archived_word_stats (${required('TEXT', 'game_id date')}, word_id INTEGER NOT NULL,
    ${required('TEXT', 'word reading pos')}, frequency INTEGER NOT NULL, ${required('REAL', 'first_seen last_seen')},
    first_line_id TEXT NOT NULL, PRIMARY KEY (game_id, date, word_id));
  CREATE INDEX idx_archived_words_word ON archived_word_stats (word_id);
  CREATE TRIGGER trg_delete_game_archive AFTER DELETE ON games BEGIN
    DELETE FROM archived_game_days WHERE game_id = OLD.id;
    DELETE FROM archived_word_stats WHERE game_id = OLD.id;
  END;
`;

/** A current GSM's layout, with the tables in which it copies the user's Anki cards. */
export const DEMO_TABLES = `
  ${GSM_TABLES}
  ${LATER_TABLES}
  CREATE TABLE anki_notes (note_id TEXT PRIMARY KEY, ${textColumns('model_name fields_json tags mod synced_at')});
  CREATE TABLE anki_cards (card_id TEXT PRIMARY KEY,
    ${textColumns('note_id deck_name queue type due interval factor reps lapses synced_at')});
  CREATE TABLE anki_reviews (review_id TEXT PRIMARY KEY,
    ${textColumns('card_id note_id review_time ease interval last_interval time_taken synced_at')});
`;
