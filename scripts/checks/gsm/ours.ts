// What gsm-tui prints as JSON, as far as several comparisons need it.

export interface OurReading {
  lines: number;
  characters: number;
  readingSeconds: number;
  cards: number;
}

interface WithImports extends OurReading {
  thirdPartyCharacters: number;
  thirdPartySeconds: number;
}

export interface OurDay extends WithImports {
  date: string;
  activeSeconds: number;
  longestSessionSeconds: number;
  maxCharactersInSession: number;
  kanjiFrequency: Record<string, number>;
  hourlyActivity: Record<string, number>;
  hourlyReadingSpeed: Record<string, number | null>;
  gameActivity: Record<string, OurReading>;
}

export interface OurStats {
  gsmRule: string;
  totals: OurReading & { sessions: number };
  days: OurDay[];
}

export interface OurGame extends WithImports {
  id: string;
  title: string;
  type: string | null;
  genres: string[];
  difficulty: number | null;
  imported: boolean;
  completed: boolean;
  totalCharacters: number | null;
  firstPlayed: string | null;
  lastPlayed: string | null;
}
