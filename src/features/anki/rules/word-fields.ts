import { wordInField, type FieldWord } from './note-word';
import type { NoteWord } from './notes';

/** Which notes to read, and where their word is said to be. */
export interface NoteFilter {
  /** The word fields as the user wrote them, with commas between. */
  field: string;
  /** Empty for every note type. */
  noteType: string;
}

/** What a note's fields hold, before the word field of its type is chosen. */
export interface NoteFields {
  noteType: string;
  /** By name, the fields that could be the word field and have Japanese in them. */
  candidates: Record<string, FieldWord>;
  /** From the fields that are named as the word's reading. */
  readings: string[];
}

export interface NoteTypeReport {
  name: string;
  /** The word field, or several with commas between. Null if the whole type is left out. */
  field: string | null;
  /** The notes that count. */
  notes: number;
  leftOut: number;
  /** Why notes were left out. */
  reason: string | null;
}

// Names are compared in lower case, without separators.
/** The likelier comes first. Core 2000 has its word in Vocabulary-Kanji, and a sentence in Expression. */
const WORD_NAMES = [
  /^(target|focus)?(word|vocab|vocabulary|term)(kanji)?$|^(単語|語彙|見出し語?)$/,
  /^(expression|target|headword|japanese|日本語|表現)$/,
  /^(front|kanji|表面|漢字)$/,
];
const READING_NAME =
  /^(word|expression|vocab|vocabulary|term|target|targetword|単語)?(reading|furigana|kana|読み|よみ)(hiragana)?$/;
const SENTENCE_NAME = /sentence|example|context|例文/;
const NEVER_THE_WORD =
  /audio|sound|image|picture|screenshot|gloss|definition|meaning|translation|pitch|freq|note|hint|source|misc|extra|hanzi|simplified|traditional|意味|音声|画像/;

/** Markup included. A longer value is a dictionary's entry, and is not worth parsing. */
const LONGEST_VALUE = 2000;
/** Most words are no longer, and most sentences that lack a full stop are. */
const SHORT = 8;

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** Splits a list of field names. A name may itself hold a comma, so the whole list is tried as a name too. */
function configuredNames(field: string): string[] {
  return [...new Set([...field.split(/[,、]/), field].map((name) => name.trim().toLowerCase()))];
}

/** Takes a note's fields as names and raw values. A value is turned into text only if it could be the word. */
export type ReadFields = (noteType: string, fields: Iterable<[string, { toString(): string }]>) => NoteFields;

type Role = 'reading' | 'candidate' | 'other';

export function fieldReader(filter: NoteFilter): ReadFields {
  const configured = configuredNames(filter.field);
  const roles = new Map<string, Role>();
  const roleOf = (name: string): Role => {
    if (READING_NAME.test(plain(name))) return 'reading';
    return configured.includes(name.toLowerCase()) || !NEVER_THE_WORD.test(plain(name)) ? 'candidate' : 'other';
  };
  return (noteType, fields) => {
    const candidates: [string, FieldWord][] = [];
    const readings: string[] = [];
    for (const [name, raw] of fields) {
      if (!roles.has(name)) roles.set(name, roleOf(name));
      if (roles.get(name) === 'other') continue;
      const value = raw.toString();
      const word = value && value.length <= LONGEST_VALUE && wordInField(value);
      if (!word) continue;
      candidates.push([name, word]);
      if (word.kind === 'word' && roles.get(name) === 'reading') readings.push(...word.readings);
    }
    return { noteType, candidates: Object.fromEntries(candidates), readings };
  };
}

/** The word fields of one note type: those configured if they hold words, or else the best that does. */
function chooseFields(notes: readonly NoteFields[], configured: readonly string[]): string[] {
  const names = [...new Set(notes.flatMap(({ candidates }) => Object.keys(candidates)))];
  const valuesOf = (name: string): FieldWord[] => notes.flatMap(({ candidates }) => candidates[name] ?? []);
  const isShort = ({ kind, spellings }: FieldWord): boolean => kind === 'word' && spellings[0]!.length <= SHORT;
  const holdsWords = (name: string, among = valuesOf(name).length): boolean =>
    valuesOf(name).filter(isShort).length >= among / 2;
  const holdsBold = (name: string): boolean => valuesOf(name).some(({ kind }) => kind === 'bold');

  const asked = configured.flatMap((wanted) => names.filter((name) => name.toLowerCase() === wanted));
  const wellNamed = WORD_NAMES.flatMap((pattern) => names.filter((name) => pattern.test(plain(name))));
  const others = names.filter((name) => !SENTENCE_NAME.test(plain(name)));
  const confirmed = asked.filter((name) => holdsWords(name));
  if (confirmed.length > 0) return confirmed;
  const best =
    wellNamed.find((name) => holdsWords(name)) ??
    [...asked, ...wellNamed, ...names].find(holdsBold) ??
    // With no name to go by, a few answers in Japanese are not enough.
    others.find((name) => holdsWords(name, notes.length));
  return best === undefined ? [] : [best];
}

function wordOf({ candidates, readings }: NoteFields, fields: readonly string[]): NoteWord {
  const words = fields.flatMap((name) => candidates[name] ?? []);
  // Beside a sentence, a reading field reads the sentence.
  const given = words.some(({ kind }) => kind === 'word') ? readings : [];
  return {
    spellings: [...new Set(words.flatMap((word) => word.spellings))],
    readings: [...new Set([...words.flatMap((word) => word.readings), ...given])],
  };
}

export interface ChosenWords<Note> {
  /** The notes that hold a word, each with it. */
  notes: [Note, NoteWord][];
  /** The largest first. */
  noteTypes: NoteTypeReport[];
  /** Every field taken, with commas between. */
  field: string;
}

/** Gives each note type its word field, and each note its word. */
export function chooseWords<Note extends NoteFields>(all: readonly Note[], filter: NoteFilter): ChosenWords<Note> {
  const types = [...new Set(all.map(({ noteType }) => noteType))].map((name) => {
    const ofType = all.filter(({ noteType }) => noteType === name);
    const wanted = !filter.noteType || filter.noteType.toLowerCase() === name.toLowerCase();
    const fields = wanted ? chooseFields(ofType, configuredNames(filter.field)) : [];
    const notes = ofType
      .map((note): [Note, NoteWord] => [note, wordOf(note, fields)])
      .filter(([, word]) => word.spellings.length > 0);
    const leftOut = ofType.length - notes.length;
    const why = wanted ? 'no Japanese word' : `only ${filter.noteType} is asked for`;
    const report = { name, field: fields.join(', ') || null, notes: notes.length, leftOut };
    return { fields, notes, report: { ...report, reason: leftOut > 0 ? why : null } };
  });
  types.sort((a, b) => b.notes.length - a.notes.length || a.report.name.localeCompare(b.report.name));
  return {
    notes: types.flatMap(({ notes }) => notes),
    noteTypes: types.map(({ report }) => report),
    field: [...new Set(types.flatMap(({ fields }) => fields))].join(', '),
  };
}
