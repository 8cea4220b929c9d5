import type { GameStatus } from '../core/game-status';
import { CAFE, CATS, FANTASY, MYSTERY, SAMURAI, SCHOOL, SEASIDE, SPACE } from './text/genres';
import { MODERN } from './text/modern';
import type { Phrasebook } from './text/phrasebook';

export interface DemoGame {
  title: string;
  english: string;
  type: string;
  genres: string[];
  difficulty: number;
  status: GameStatus;
  /** How much of it has been read by today. */
  progress: number;
  /** When it was being read, as parts of the library's time. */
  from: number;
  to: number;
  /** The game's claim on a sitting, against the other games of the time. */
  weight: number;
  phrasebooks: Phrasebook[];
  archived?: true;
}

const FINISHED_NOVEL = { type: 'Visual Novel', status: 'completed', progress: 1, weight: 1 } as const;

/** In the order begun. Every title is invented. */
export const DEMO_GAMES: readonly DemoGame[] = [
  {
    ...FINISHED_NOVEL,
    title: '雨宿り喫茶室',
    english: 'The Rainy Day Tearoom',
    genres: ['Slice of Life', 'Drama'],
    difficulty: 1,
    from: 0,
    to: 0.26,
    phrasebooks: [CAFE, MODERN],
  },
  {
    ...FINISHED_NOVEL,
    title: '猫町ラプソディ',
    english: 'Cat Town Rhapsody',
    type: 'Manga',
    genres: ['Comedy', 'Slice of Life'],
    difficulty: 0,
    from: 0.1,
    to: 0.36,
    weight: 0.7,
    phrasebooks: [CATS],
    archived: true,
  },
  {
    ...FINISHED_NOVEL,
    title: 'Paper Moon Express',
    english: 'Paper Moon Express',
    genres: ['Sci-Fi', 'Adventure'],
    difficulty: 3,
    status: 'dropped',
    progress: 0.46,
    from: 0.26,
    to: 0.42,
    phrasebooks: [SPACE],
  },
  {
    ...FINISHED_NOVEL,
    title: '紅葉坂の時計店',
    english: 'The Clock Shop on Maple Hill',
    genres: ['Mystery', 'Thriller'],
    difficulty: 2,
    from: 0.42,
    to: 0.63,
    phrasebooks: [MYSTERY, MODERN],
  },
  {
    ...FINISHED_NOVEL,
    title: '朧月の剣客',
    english: 'Swordsman of the Hazy Moon',
    type: 'Light Novel',
    genres: ['Action', 'Drama'],
    difficulty: 4,
    status: 'on_hold',
    progress: 0.31,
    from: 0.6,
    to: 0.69,
    phrasebooks: [SAMURAI],
  },
  {
    ...FINISHED_NOVEL,
    title: '白夜の天文部 ～最後の観測～',
    english: 'The Midnight Sun Astronomy Club',
    genres: ['Romance', 'Slice of Life'],
    difficulty: 2,
    from: 0.65,
    to: 0.85,
    phrasebooks: [SCHOOL, MODERN],
  },
  {
    ...FINISHED_NOVEL,
    title: '竜骨のクラウン',
    english: 'Dragonbone Crown',
    type: 'Game',
    genres: ['Fantasy', 'Adventure'],
    difficulty: 3,
    status: 'in_progress',
    progress: 0.38,
    from: 0.8,
    to: 0.99,
    weight: 0.4,
    phrasebooks: [FANTASY],
  },
  {
    ...FINISHED_NOVEL,
    title: '灯台守の手紙',
    english: "The Lighthouse Keeper's Letters",
    genres: ['Drama', 'Mystery'],
    difficulty: 2,
    status: 'in_progress',
    progress: 0.63,
    from: 0.85,
    to: 1,
    phrasebooks: [SEASIDE, MODERN],
  },
];

/** A game that was bought, and not yet begun. */
export const PLANNED_GAME = {
  title: '硝子の海のアリア',
  english: 'Aria of the Glass Sea',
  type: 'Visual Novel',
  genres: ['Fantasy', 'Romance'],
  difficulty: 3,
  characters: 486_000,
};
