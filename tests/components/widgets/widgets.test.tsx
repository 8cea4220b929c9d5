import { Box } from 'ink';
import { useState } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { BarList, ProgressBar, sparkline } from '../../../src/components/widgets/Bars';
import { FigureRow, trend } from '../../../src/components/widgets/Figures';
import { EmptyState, Facts, Labelled, Section } from '../../../src/components/widgets/Layout';
import { Picker } from '../../../src/components/widgets/Picker';
import { Prompt } from '../../../src/components/widgets/Prompt';
import { Table } from '../../../src/components/widgets/Table';
import { Dotted, Paragraph, Text } from '../../../src/components/widgets/Text';
import { TextField } from '../../../src/components/widgets/TextField';
import { UserError } from '../../../src/core/errors';
import { answer, typing } from '../../support/steps';
import { renderWidget } from '../../support/widget';

const within = (width, element, height = 10) =>
  renderWidget(
    <Box width={width} flexDirection="column">
      {element}
    </Box>,
    { width, height },
  );

describe('text', () => {
  it("is cut to one row, and lets none of a line's escape codes through", () => {
    expect(within(7, <Text>吾輩は猫である</Text>).rows).toEqual(['吾輩は…']);
    expect(within(40, <Text>{'猫\x1b[2J\x1b]0;title\x07'}</Text>).raw).toMatch(/^猫\P{Cc}*$/u);
  });

  it('wraps in a paragraph, and ends in an ellipsis where rows run out', () => {
    expect(within(9, <Paragraph>one two three four</Paragraph>).rows).toEqual(['one two', 'three', 'four']);
    expect(within(9, <Paragraph rows={1}>one two three four</Paragraph>).rows).toEqual([
      expect.stringMatching(/^one.*…$/),
    ]);
  });

  it('has a dot only between the parts that are there', () => {
    expect(within(20, <Dotted>{[false, 'a', '', null, 'b']}</Dotted>).rows).toEqual(['a · b']);
  });
});

describe('layout', () => {
  it('drops a fact whole when it does not fit', () => {
    const facts = <Facts>{['3 lines', '120 characters']}</Facts>;
    expect([24, 23].map((width) => within(width, facts).rows)).toEqual([['3 lines · 120 characters'], ['3 lines']]);
  });

  it("puts a section's note at the far end, while there is room", () => {
    const section = (
      <Section title="Speed" note="per hour">
        <Labelled label="Best" width={6}>
          <Text>9</Text>
        </Labelled>
      </Section>
    );
    expect(within(18, section).rows).toEqual(['Speed     per hour', 'Best  9']);
    expect(within(14, section).rows).toEqual(['Speed', 'Best  9']);
  });

  it('centres an empty state over its hint', () => {
    expect(within(20, <EmptyState hint="Press A.">None</EmptyState>).rows).toEqual(['        None', '      Press A.']);
  });
});

describe('figures and bars', () => {
  it('moves notes under their figures when they do not fit beside them', () => {
    const figures = [
      { label: 'Lines', value: '1,200', note: trend(0.25) },
      { label: 'Time', value: '3h', note: trend(-0.1) },
    ];
    const words = (width) => within(width, <FigureRow figures={figures} />).rows.map((row) => row.replace(/ +/g, ' '));
    expect(words(19)).toEqual(['Lines Time', '1,200 ▲25% 3h ▼10%']);
    expect(words(18)).toEqual(['Lines Time', '1,200 3h', '▲25% ▼10%']);
  });

  it.each([
    [0, '────'],
    [0.5, '━━──'],
    [0.999, '━━━─'],
    [1, '━━━━'],
    [3, '━━━━'],
  ])('shows progress of %d as %s', (fraction, bar) => {
    expect(within(10, <ProgressBar fraction={fraction} width={4} />).rows).toEqual([bar]);
  });

  it('scales bars to the highest, and gives the smallest amount a cell', () => {
    const bars = [
      ['猫', 100],
      ['b', 1],
      ['c', 0],
    ].map(([label, value]) => ({ label, value, text: String(value) }));
    expect(within(19, <BarList bars={bars} />).rows).toEqual([
      '猫  ━━━━━━━━━━  100',
      'b   ━             1',
      'c                 0',
    ]);
  });

  it('keeps noise flat in a sparkline', () => {
    expect(
      [
        [100, 101, 100],
        [50, 100, 150],
      ].map((values) => new Set(sparkline(values)).size),
    ).toEqual([1, 3]);
  });
});

describe('a table', () => {
  const rows = [
    ['星降る図書館', '12,000', 'done'],
    ['Garden', '5', 'new'],
  ];
  const columns = [
    { title: 'Game', minWidth: 8, cell: (row) => row[0] },
    { title: 'Chars', align: 'right', cell: (row) => row[1] },
    { title: 'State', drop: 1, cell: (row) => row[2] },
  ];

  it('lines up wide characters, and shows the order', () => {
    expect(
      within(27, <Table columns={columns} rows={rows} sorted={{ title: 'Chars', descending: true }} />).rows,
    ).toEqual(['Game          ▼Chars  State', '星降る図書館  12,000  done', 'Garden             5  new']);
  });

  it('drops a column and cuts a title, but never a number', () => {
    expect(within(17, <Table columns={columns} rows={rows} />).rows).toEqual([
      'Game        Chars',
      '星降る図…  12,000',
      'Garden          5',
    ]);
  });
});

describe('a picker', () => {
  const picker = (rows, onChoose) =>
    within(
      20,
      <Picker
        title="Pick"
        columns={[{ cell: (row) => row }]}
        rows={rows}
        empty={<Text>None</Text>}
        onChoose={onChoose}
      />,
      3,
    );

  it('scrolls with the cursor, and closes on the row that is chosen', () => {
    const onChoose = vi.fn();
    const widget = picker([...'abcde'], onChoose);
    expect(widget.rows).toEqual(['▌ a', '  b', '↓ c']);
    expect(widget.act('last')).toEqual(['↑ c', '  d', '▌ e']);
    widget.act('up', 'choose');
    expect([onChoose.mock.calls, widget.closed]).toEqual([[['d']], true]);
  });

  it('offers no choice among no rows', () => {
    const widget = picker([]);
    expect(widget.rows).toEqual(['None']);
    expect(() => widget.act('choose')).toThrow('not among the actions');
  });
});

describe('a text field', () => {
  function Field() {
    const [value, setValue] = useState('');
    return <TextField value={value} onChange={setValue} placeholder="a word" />;
  }

  it.each([
    ['shows its placeholder while empty', [], 'a word'],
    ['types at the cursor', [typing('猫'), typing('犬'), 'left', typing('と')], '猫と犬'],
    ['deletes a character whole', [typing('猫'), typing('𠮟'), 'backspace'], '猫'],
    ['deletes forwards', [typing('猫'), typing('犬'), 'start', 'delete'], '犬'],
    ['takes a paste as one row', [typing('\x1b[200~one\ntwo\n\x1b[201~')], 'one two'],
    ['deletes a word', [typing('\x1b[200~one two\x1b[201~'), 'deleteWord'], 'one'],
  ])('%s', (_, steps, shown) => expect(within(20, <Field />).act(...steps)).toEqual([`› ${shown}`]));
});

describe('a prompt', () => {
  const prompt = (onAccept) => within(30, <Prompt title="Length" hint="In characters." onAccept={onAccept} />);

  it('stays open with the reason until the answer is accepted', () => {
    const widget = prompt((text) => {
      if (text !== '5') throw new UserError('That is no number.');
    });
    expect([widget.act(answer('x')).at(-1), widget.closed]).toEqual(['That is no number.', false]);
    widget.act('clear', answer('5'));
    expect(widget.closed).toBe(true);
  });

  it.each([['submit'], ['cancel']])('closes with no answer on %s while empty', (step) => {
    const onAccept = vi.fn();
    const widget = prompt(onAccept);
    widget.act(step);
    expect([onAccept.mock.calls, widget.closed]).toEqual([[], true]);
  });
});
