import { cellWidth, codeWidth } from '../../text/cells';
import type { Theme } from '../theme';
import { BRAILLE_BITS, BRAILLE_BLANK } from '../widgets/canvas';
import { runsOf, type StyledRun } from './styled';

const CELL = { width: 10, height: 20, baseline: 15 };
const MARGIN = 16;
const FONTS =
  "'Cascadia Mono','SF Mono',Menlo,'DejaVu Sans Mono',Consolas,'Liberation Mono','Noto Sans Mono',monospace";
/** Named apart, since resvg takes only the first font that it finds, and then any at all that has the character. */
const WIDE_FONTS =
  "'Noto Sans CJK JP','Noto Sans JP','Hiragino Sans','Yu Gothic',Meiryo,'MS Gothic',IPAGothic,TakaoGothic,monospace";

const EMPHASES: Record<string, string> = {
  1: ' font-weight="bold"',
  3: ' font-style="italic"',
  4: ' text-decoration="underline"',
};

/** Stands in for a terminal's own palette. */
const PALETTES: Record<Theme['background'], Record<string, string>> = {
  dark: {
    paper: '#14161b',
    ink: '#dde1e8',
    dim: '#838a97',
    31: '#ef7078',
    32: '#8fd07c',
    33: '#ebc578',
    34: '#62aef2',
    35: '#c98be0',
    36: '#5cc8d4',
  },
  light: {
    paper: '#fcfcfa',
    ink: '#24272e',
    dim: '#7c828c',
    31: '#c92c35',
    32: '#25803a',
    33: '#96700a',
    34: '#2a6fc9',
    35: '#9340b8',
    36: '#0e8290',
  },
};

const rectangle = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`;

const brailleDots = (pattern: number, x: number, y: number): string =>
  BRAILLE_BITS.flatMap((bits, column) =>
    bits.map((bit, row) => (pattern & bit ? rectangle(x + 1 + column * 5, y + 1 + row * 5, 3, 3) : '')),
  ).join('');

/** Blocks, box lines and braille are drawn as shapes, since no font is sure to have them, or to fill the cell. */
function shapeOf(character: string, x: number, y: number, roomy: boolean): { path: string; opacity?: number } | null {
  const { width, height } = CELL;
  const pattern = character.codePointAt(0)! - BRAILLE_BLANK;
  if (pattern >= 0 && pattern <= 0xff) return { path: brailleDots(pattern, x, y) };
  const eighths = '▁▂▃▄▅▆▇█'.indexOf(character) + 1;
  if (eighths > 0) return { path: rectangle(x, y + height - (height * eighths) / 8, width, (height * eighths) / 8) };
  if (character === '■') return { path: roomy ? rectangle(x, y + 2, 16, 16) : rectangle(x + 1, y + 6, 8, 8) };
  if (character === '▀') return { path: rectangle(x, y, width, height / 2 + 1) };
  if (character === '▌') return { path: rectangle(x, y, width / 2, height) };
  if (character === '━') return { path: rectangle(x, y + 9, width, 3) };
  if ('░▒▓'.includes(character))
    return { path: rectangle(x, y, width, height), opacity: ('░▒▓'.indexOf(character) + 1) / 4 };
  const arms = {
    '─': 'lr',
    '│': 'ud',
    '┤': 'udl',
    '┴': 'lru',
    '╭': 'rd',
    '╮': 'ld',
    '╯': 'lu',
    '╰': 'ru',
    '┌': 'rd',
    '┐': 'ld',
    '┘': 'lu',
    '└': 'ru',
  }[character];
  const arm = {
    l: rectangle(x, y + 10, 6, 1),
    r: rectangle(x + 5, y + 10, 5, 1),
    u: rectangle(x + 5, y, 1, 11),
    d: rectangle(x + 5, y + 10, 1, 10),
  };
  return arms ? { path: [...arms].map((side) => arm[side as keyof typeof arm]).join('') } : null;
}

const escapeXml = (text: string): string =>
  text.replace(/[&<>"'\ufffe\uffff]/g, (character) => `&#${Math.min(0xfffd, character.charCodeAt(0))};`);

type Palette = Record<string, string>;

/** The colour that codes give to the text (3) or to its background (4). */
function colourOf(codes: readonly string[], layer: 3 | 4, palette: Palette): string | undefined {
  const code = codes.find((each) => each.length > 1 && each.startsWith(String(layer)));
  if (!code?.includes(';')) return code && palette[`3${code[1]}`];
  const channels = code.split(';').slice(2);
  return `#${channels.map((channel) => Number(channel).toString(16).padStart(2, '0')).join('')}`;
}

/** Every character is placed on its own cell. */
function drawRun({ text, codes }: StyledRun, start: number, y: number, palette: Palette): string {
  const colour = colourOf(codes, 3, palette) ?? palette[codes.includes('2') ? 'dim' : 'ink'];
  const inverse = codes.includes('7');
  const backdrop = inverse ? colour : colourOf(codes, 4, palette);
  const fill = inverse ? palette.paper : colour;
  const paths = new Map<number, string>();
  const words: { wide: boolean; text: string; xs: number[] }[] = [];
  const characters = [...text];
  let word: (typeof words)[number] | null = null;
  let x = start;
  for (const [index, character] of characters.entries()) {
    const wide = codeWidth(character.codePointAt(0)!) === 2;
    const spaceFollows = characters[index + 1] === ' ';
    const shape = shapeOf(character, x, y, /^(■ +)+$/.test(text));
    if (shape) paths.set(shape.opacity ?? 1, (paths.get(shape.opacity ?? 1) ?? '') + shape.path);
    // Browsers collapse spaces, whatever they are told, so an element holds only single ones between its words.
    if (shape || (character === ' ' && (!word || word.wide || spaceFollows))) {
      word = null;
    } else {
      if (!word || word.wide !== wide) {
        word = { wide, text: '', xs: [] };
        words.push(word);
      }
      word.text += character;
      word.xs.push(wide ? x + 1 : x);
      // They also differ on whether a character beyond the basic plane takes one position or two.
      if (character.length > 1) word = null;
    }
    x += CELL.width * (wide ? 2 : 1);
  }
  const emphasis = codes.map((code) => EMPHASES[code] ?? '').join('');
  return [
    backdrop ? `<path d="${rectangle(start, y, x - start, CELL.height)}" fill="${backdrop}"/>` : '',
    ...[...paths].map(
      ([opacity, path]) => `<path d="${path}" fill="${fill}"${opacity < 1 ? ` opacity="${opacity}"` : ''}/>`,
    ),
    ...words.map(
      (each) =>
        `<text x="${each.xs.join(' ')}" y="${y + CELL.baseline}" fill="${fill}"${each.wide ? ' class="wide"' : ''}${emphasis}>${escapeXml(each.text)}</text>`,
    ),
  ].join('');
}

/** `rows` are those of a frame, drawn in true colour. */
export function toSvg(rows: readonly string[], columns: number, theme: Theme): string {
  const width = columns * CELL.width + 2 * MARGIN;
  const height = rows.length * CELL.height + 2 * MARGIN;
  const body = rows.map((row, y) => {
    let markup = '';
    let x = MARGIN;
    for (const run of runsOf(row)) {
      markup += drawRun(run, x, MARGIN + y * CELL.height, PALETTES[theme.background]);
      x += cellWidth(run.text) * CELL.width;
    }
    return markup;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" xml:lang="ja" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONTS}" font-size="16.5" shape-rendering="crispEdges" style="font-variant-ligatures:none">
<style>.wide{font-size:18px;font-family:${WIDE_FONTS}}</style>
<rect width="${width}" height="${height}" rx="10" fill="${PALETTES[theme.background].paper}" shape-rendering="auto"/>
${body.filter(Boolean).join('\n')}
</svg>
`;
}
