import { Box, type DOMElement } from 'ink';
import { useRef, useState } from 'react';
import { cellWidth, printable, takeLastCells } from '../../text/cells';
import { useSize } from '../hooks/contexts';
import { positionOf } from '../hooks/use-click';
import { listenerFor, useKeyListener } from '../hooks/use-keys';
import { TYPING_KEYS } from '../keymap';
import { plainTwin, type KeyPress } from '../terminal/keys';
import type { Position } from '../terminal/painter';
import { Text } from './Text';

const LONGEST_TEXT = 2000;

let segmenter: Intl.Segmenter | undefined;

/** Whole characters as a reader sees them, so that deleting never leaves half of one. */
function charactersOf(text: string): string[] {
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

const onOneRow = (text: string): string =>
  text
    .replace(/^[\r\n]+|[\r\n]+$/g, '')
    .replace(/[\r\n\t]+/g, ' ')
    .replace(/\p{Cc}/gu, '');

export interface TextFieldProps {
  value: string;
  onChange(value: string): void;
  onSubmit(value: string): void;
  onCancel(): void;
  /** Whether keys are text. */
  focus?: boolean;
  /** If given, a paste or what an input method commits is typed even without the focus, and calls this to get it. */
  onFocus?(): void;
  prompt?: string;
  placeholder?: string;
  /** Draws a star for each character. */
  secret?: boolean;
}

/** A one-row text input, which holds the terminal's own cursor while it has the focus. */
export function TextField(props: TextFieldProps) {
  const { value, onChange, onFocus, focus = true, prompt = '› ', placeholder } = props;
  const box = useRef<DOMElement>(null);
  const [afterCursor, setAfterCursor] = useState(0);
  const before = value.slice(0, Math.max(0, value.length - afterCursor));
  const after = value.slice(before.length);
  const drawn = (text: string): string => (props.secret ? '*'.repeat(text.length) : text);
  const visible = takeLastCells(printable(drawn(before)), useSize().width - cellWidth(prompt) - 2);

  const previous = (): number => charactersOf(before).at(-1)?.length ?? 0;
  const next = (): number => charactersOf(after)[0]?.length ?? 0;
  function edit(start: string, end = after): void {
    setAfterCursor(end.length);
    onChange(start + end);
  }
  function insert({ text }: KeyPress): boolean {
    if (text !== undefined) edit(before + onOneRow(text).slice(0, Math.max(0, LONGEST_TEXT - value.length)));
    return text !== undefined;
  }
  function insertUnasked(key: KeyPress): boolean {
    if (!key.text || /^[ -~]$/.test(key.name === 'paste' ? '' : plainTwin(key.text))) return false;
    onFocus?.();
    return insert(key);
  }
  function cursor(): Position {
    const { x, y } = positionOf(box.current);
    return { x: x + cellWidth(prompt + visible), y };
  }
  const editing = listenerFor(TYPING_KEYS, {
    submit: () => props.onSubmit(value),
    cancel: props.onCancel,
    left: () => setAfterCursor(after.length + previous()),
    right: () => setAfterCursor(after.length - next()),
    start: () => setAfterCursor(value.length),
    end: () => setAfterCursor(0),
    backspace: () => edit(before.slice(0, before.length - previous())),
    delete: () => edit(before, after.slice(next())),
    deleteWord: () => edit(before.trimEnd().replace(/\S+$/, '')),
    clear: () => edit(''),
  });
  useKeyListener(focus ? { ...editing, cursor, press: (key) => insert(key) || editing.press(key) } : null);
  useKeyListener(!focus && onFocus ? { layer: 'last', press: insertUnasked } : null);

  return (
    <Box ref={box} flexShrink={0}>
      <Text>
        <Text tone="accent">{prompt}</Text>
        {visible + drawn(after)}
        {value === '' && <Text tone="muted">{placeholder}</Text>}
      </Text>
    </Box>
  );
}
