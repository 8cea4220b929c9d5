import { bandOf, KANJI_BANDS, WELL_KNOWN } from '../stats/kanji';
import type { ColourDepth } from '../text/terminal-features';

export type Role =
  | 'strong'
  | 'muted'
  | 'accent'
  | 'heading'
  | 'good'
  | 'bad'
  | 'warning'
  | 'match'
  | 'bar'
  | 'special'
  | `heat${number}`
  | `kanji${number}`;

export interface Look {
  /** A palette number from 30 to 97, which the terminal suits to its own background, or `#rrggbb`. */
  colour?: number | string;
  bold?: boolean;
  dim?: boolean;
  underline?: boolean;
}

const NAMED: Partial<Record<Role, Look>> = {
  strong: { bold: true },
  muted: { dim: true },
  accent: { colour: 36 },
  heading: { colour: 36, bold: true },
  good: { colour: 32 },
  bad: { colour: 31 },
  warning: { colour: 33 },
  match: { colour: 33, bold: true, underline: true },
  bar: { colour: 34 },
  special: { colour: 35 },
};

/** No two of these round to the same one of 256 colours. */
const HEAT = {
  dark: ['#1c5f37', '#1f8f45', '#38c75a', '#8fff9b'],
  light: ['#a8dfa8', '#55c46a', '#1f8f45', '#005f1f'],
};
/** Red, orange, yellow, green and cyan: one stop for each band of sightings. */
const KANJI_STOPS = {
  dark: ['#f0605f', '#f59445', '#e8cf4f', '#62d26f', '#38dfe8'],
  light: ['#d01f1f', '#d0600a', '#8f8700', '#12872a', '#0087af'],
};
const KANJI_16 = [31, 91, 33, 32, 36];
const SHADES_PER_BAND = 4;

const channels = (hex: string): number[] => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

function blend(from: string, to: string, amount: number): string {
  const mixed = channels(from).map((value, index) => Math.round(value + (channels(to)[index]! - value) * amount));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

function nearestIn256(hex: string): number {
  const [red, green, blue] = channels(hex).map((value) =>
    value < 48 ? 0 : value < 115 ? 1 : Math.floor((value - 35) / 40),
  );
  return 16 + 36 * red! + 6 * green! + blue!;
}

/** The only place that names a colour. Where colours are few, levels also differ in glyph. */
export class Theme {
  private readonly codes = new Map<Role, string>();

  constructor(
    readonly depth: ColourDepth,
    readonly background: 'dark' | 'light',
    readonly ascii: boolean,
  ) {}

  private get fewColours(): boolean {
    return this.depth === 'none' || this.depth === '16';
  }

  /** For a level from 1 to 4. */
  heatGlyph(level: number): string {
    return this.ascii ? '-+*#'[level - 1]! : this.fewColours ? '░▒▓█'[level - 1]! : '■';
  }

  /** The shade for a number of sightings: it drifts towards the next band's colour, and only 500 is cyan. */
  kanjiRole(count: number): Role {
    const band = bandOf(count);
    const [low, high] = [KANJI_BANDS[band]!, KANJI_BANDS[band + 1] ?? Infinity];
    return `kanji${band * SHADES_PER_BAND + (count >= WELL_KNOWN ? 0 : Math.floor(((count - low) / (high - low)) * SHADES_PER_BAND))}`;
  }

  /** Follows each kanji in the grid. */
  kanjiMark(count: number): string {
    return this.fewColours ? '.:-+*'[bandOf(count)]! : ' ';
  }

  look(role: Role): Look {
    const [, ramp, step] = /^(heat|kanji)(\d+)$/.exec(role) ?? [];
    if (ramp === 'heat') return { colour: this.fewColours ? 32 : HEAT[this.background][Number(step) - 1] };
    if (ramp !== 'kanji') return NAMED[role]!;
    const [band, shade] = [Math.floor(Number(step) / SHADES_PER_BAND), Number(step) % SHADES_PER_BAND];
    const stops = KANJI_STOPS[this.background];
    return {
      colour: this.fewColours
        ? KANJI_16[band]
        : blend(stops[band]!, stops[band + 1] ?? stops[band]!, shade / (SHADES_PER_BAND + 2)),
    };
  }

  /** The escape codes that start a role. */
  sgr(role: Role): string {
    if (!this.codes.has(role)) {
      const { colour, bold, dim, underline } = this.look(role);
      const rgb =
        typeof colour === 'string' &&
        (this.depth === 'true' ? `38;2;${channels(colour).join(';')}` : `38;5;${nearestIn256(colour)}`);
      const codes = [bold && 1, dim && 2, underline && 4, this.depth !== 'none' && (rgb || colour)];
      this.codes.set(
        role,
        codes
          .filter(Boolean)
          .map((code) => `\x1b[${code}m`)
          .join(''),
      );
    }
    return this.codes.get(role)!;
  }
}
