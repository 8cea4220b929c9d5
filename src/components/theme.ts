import { Chalk, type ChalkInstance, type ForegroundColorName } from 'chalk';
import { bandOf, KANJI_BANDS } from '../core/kanji';
import type { Settings } from '../data/settings/definitions';
import { colourDepth, hasLightBackground, type Answers, type ColourDepth } from '../text/terminal-features';

/** What a piece of text is for. The theme says how that looks. */
export type Tone =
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

/** A colour is a name, `#rrggbb`, or one of the 256 by number. */
type Colour = ForegroundColorName | `#${string}` | number;

interface TextStyle {
  color?: Colour;
  bold?: boolean;
  dim?: boolean;
  underline?: boolean;
}

/** How a piece of text is to look. */
export interface Look {
  tone?: Tone;
  bold?: boolean;
  underline?: boolean;
  inverse?: boolean;
}

/** It can always draw in true colour, since the theme asks only for colours that the terminal has. */
const chalk = new Chalk({ level: 3 });

function coloured(colour: Colour | undefined): ChalkInstance {
  if (colour === undefined) return chalk;
  if (typeof colour === 'number') return chalk.ansi256(colour);
  return colour.startsWith('#') ? chalk.hex(colour) : chalk[colour as ForegroundColorName];
}

/** Named colours, which the terminal suits to its own background. */
const NAMED: Partial<Record<Tone, TextStyle>> = {
  strong: { bold: true },
  muted: { dim: true },
  accent: { color: 'cyan' },
  heading: { color: 'cyan', bold: true },
  good: { color: 'green' },
  bad: { color: 'red' },
  warning: { color: 'yellow' },
  match: { color: 'yellow', bold: true, underline: true },
  bar: { color: 'blue' },
  special: { color: 'magenta' },
};

/** No two of these round to the same one of 256 colours. */
const HEAT = {
  dark: ['#1c5f37', '#1f8f45', '#38c75a', '#8fff9b'],
  light: ['#a8dfa8', '#50be64', '#1f8f45', '#005f1f'],
};
/**
 * Red, orange, yellow, green and cyan: one stop for each band of sightings. Each stands out more from the background
 * than the last, so that they can be told apart without telling red from green.
 */
const KANJI_STOPS = {
  dark: ['#e02c2c', '#dc6e1e', '#c2aa1e', '#73dc82', '#87ffff'],
  light: ['#ff6464', '#c85a00', '#7d5f00', '#005a23', '#002d4b'],
};
/** Of the 256 colours. */
const GREY = { dark: 245, light: 242 };
const KANJI_16 = ['red', 'redBright', 'yellow', 'green', 'cyan'] as const;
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
  private readonly brushes = new Map<Tone, ChalkInstance>();

  constructor(
    readonly depth: ColourDepth,
    readonly background: 'dark' | 'light',
    readonly ascii: boolean,
    readonly braille = true,
  ) {}

  private get fewColours(): boolean {
    return this.depth === 'none' || this.depth === '16';
  }

  /** The style code for muted text. mosh drops the faint style, but of 16 colours the grey may be the background's. */
  get faintCode(): string {
    return this.fewColours ? '2' : `38;5;${GREY[this.background]}`;
  }

  equals(other: Theme): boolean {
    return (['depth', 'background', 'ascii', 'braille'] as const).every((trait) => this[trait] === other[trait]);
  }

  /** The heatmap's cell for a level from 1 to 4. */
  heatGlyph(level: number): string {
    return this.ascii ? '-+*#'[level - 1]! : this.fewColours ? '░▒▓█'[level - 1]! : '■';
  }

  /** The shade for a number of sightings: it drifts towards the next band's colour, and only 500 is cyan. */
  kanjiTone(count: number): Tone {
    const band = bandOf(count);
    const low = KANJI_BANDS[band]!;
    const high = KANJI_BANDS[band + 1] ?? Infinity;
    const shade = Math.floor(((count - low) / (high - low)) * SHADES_PER_BAND);
    return `kanji${band * SHADES_PER_BAND + shade}`;
  }

  /** Follows each kanji in the grid, to show how often it was read where colours cannot. */
  kanjiGlyph(count: number): string {
    return this.fewColours ? '.:-+*'[bandOf(count)]! : ' ';
  }

  /** The text with the escape codes of a look. Any that it has already stay in force. */
  paint(text: string, { tone, bold, underline, inverse }: Look): string {
    let painted = tone ? this.brushOf(tone)(text) : text;
    if (bold) painted = chalk.bold(painted);
    if (underline) painted = chalk.underline(painted);
    return inverse ? chalk.inverse(painted) : painted;
  }

  styleOf(tone: Tone): TextStyle {
    const style = NAMED[tone] ?? { color: this.rampColour(tone) };
    return this.depth === 'none' ? { ...style, color: undefined } : style;
  }

  private brushOf(tone: Tone): ChalkInstance {
    if (!this.brushes.has(tone)) {
      const { color, ...styles } = this.styleOf(tone);
      const names = Object.keys(styles) as (keyof typeof styles)[];
      this.brushes.set(
        tone,
        names.reduce((brush, name) => brush[name], coloured(color)),
      );
    }
    return this.brushes.get(tone)!;
  }

  private rampColour(tone: Tone): Colour {
    const step = Number(/\d+/.exec(tone));
    const suited = (hex: string): Colour => (this.depth === 'true' ? (hex as Colour) : nearestIn256(hex));
    if (tone.startsWith('heat')) return this.fewColours ? 'green' : suited(HEAT[this.background][step - 1]!);
    const band = Math.floor(step / SHADES_PER_BAND);
    if (this.fewColours) return KANJI_16[band]!;
    const stops = KANJI_STOPS[this.background];
    const drift = (step % SHADES_PER_BAND) / (SHADES_PER_BAND + 2);
    return suited(blend(stops[band]!, stops[band + 1] ?? stops[band]!, drift));
  }
}

export function themeFor({ background, ascii, braille }: Settings, answers: Answers = {}): Theme {
  const found = answers.background ?? (hasLightBackground(process.env) ? 'light' : 'dark');
  return new Theme(
    colourDepth(process.env, process.platform),
    background === 'auto' ? found : background,
    ascii || answers.ambiguousIsWide === true,
    braille,
  );
}
