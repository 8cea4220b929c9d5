import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Painter } from '../../../src/components/terminal/painter';

async function cellsAfter(output) {
  const terminal = new xterm.Terminal({ cols: 40, rows: 8, allowProposedApi: true });
  await new Promise((resolve) => terminal.write(output, resolve));
  return Array.from({ length: 320 }, (_, index) => {
    const cell = terminal.buffer.active.getLine(Math.floor(index / 40)).getCell(index % 40);
    const ink = cell.getChars().trim() && [cell.getChars(), cell.getFgColor(), cell.isBold(), cell.isDim()];
    return [ink, cell.getBgColor(), cell.isInverse()].join();
  });
}

it('leaves the terminal as if the last frame had been printed whole', async () => {
  const piece = fc.tuple(
    fc.constantFrom('a', 'bc', '猫', '犬a', ' ', '█', '   '),
    fc.constantFrom([0, 0], [2, 22], [1, 22], [36, 39], ['38;2;31;143;69', 39], [44, 49], [7, 27]),
  );
  const row = fc
    .array(piece, { maxLength: 12 })
    .map((pieces) => pieces.map(([text, [on, off]]) => `\x1b[${on}m${text}\x1b[${off}m`).join(''));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(row, { maxLength: 4 }), { minLength: 1, maxLength: 4 }), async (frames) => {
      const painter = new Painter();
      const output = frames.map((rows) => painter.paint(rows.join('\n'), null)).join('');
      expect(await cellsAfter(output)).toEqual(await cellsAfter(frames.at(-1).join('\r\n')));
    }),
  );
});

it.each([1, -1, 2, -2])('scrolls a list by %i without writing its rows again', async (shift) => {
  const frame = (top) => ['head', ...'abcde'].map((name, y) => (y === 0 ? name : `row ${top + y}`)).concat('foot');
  const painter = new Painter();
  const first = painter.paint(frame(3).join('\n'), null);
  const change = painter.paint(frame(3 + shift).join('\n'), null);
  expect(await cellsAfter(first + change)).toEqual(await cellsAfter(frame(3 + shift).join('\r\n')));
  expect(change.match(/row/g)).toHaveLength(Math.abs(shift));
});

it('writes nothing for the same frame, and one cell for one changed cell', () => {
  const painter = new Painter();
  painter.paint('猫猫猫\n猫猫猫', null);
  expect([painter.paint('猫猫猫\n猫猫猫', null), painter.paint('猫猫猫\n猫犬猫', null)]).toEqual(['', '\x1b[2;3H犬']);
});

it('sends a grey for faint text, unless that has a colour of its own', () => {
  const painter = Object.assign(new Painter(), { faintCode: '38;5;245' });
  expect(painter.paint('\x1b[2ma\x1b[36mb', null)).toContain('\x1b[0;38;5;245ma\x1b[0;38;5;245;36mb');
});
