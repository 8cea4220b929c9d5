import { Box } from 'ink';
import { useState } from 'react';
import { UserError } from '../../core/errors';
import { useSize } from '../hooks/contexts';
import { useClose, useView } from '../hooks/use-view';
import { Paragraph } from './Text';
import { TextField } from './TextField';

export interface PromptProps {
  title: string;
  hint: string;
  initial?: string;
  /** Whether nothing is an answer too. Otherwise it closes the prompt. */
  allowEmpty?: boolean;
  secret?: boolean;
  /** Throws a `UserError` to keep the prompt open with that message. Called with the chosen row, and may open the next view. */
  onAccept(text: string): void;
}

/** Asks for one line of text. */
export function Prompt({ title, hint, initial = '', allowEmpty, secret, onAccept }: PromptProps) {
  const [text, setText] = useState(initial);
  const [problem, setProblem] = useState('');
  const close = useClose();
  const gap = Number(useSize().height >= 10);
  useView({ title, modal: true });

  function submit(): void {
    try {
      if (allowEmpty || text.trim() !== '') onAccept(text);
      close();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      setProblem(error.message);
    }
  }

  return (
    <Box flexDirection="column" gap={gap}>
      <TextField value={text} onChange={setText} onSubmit={submit} onCancel={close} secret={secret} />
      {(gap > 0 || !problem) && <Paragraph tone="muted">{hint}</Paragraph>}
      <Paragraph tone="bad" rows={4}>
        {problem}
      </Paragraph>
    </Box>
  );
}
