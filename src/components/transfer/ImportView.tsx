import { Box } from 'ink';
import { useState } from 'react';
import type { ImportOptions, Question } from '../../features/transfer/import/options';
import { useBackend } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { EmptyState, Pane } from '../widgets/Layout';
import { Table } from '../widgets/Table';
import { Paragraph } from '../widgets/Text';
import { ActivityList } from './ActivityList';
import { EditPreview } from '../clean/EditPreview';

const KEYS = defineKeys('A question about a file', { answer: bind('enter', 'give this answer', 'choose') });

function Asking({ question, onAnswer }: { question: Question; onAnswer(answer: ImportOptions): void }) {
  const list = useList(question.answers);
  useView({ title: 'Import', modal: true });
  useKeys(KEYS, { answer: () => onAnswer(list.selected!.options) });
  return (
    <Box flexDirection="column" flexGrow={1} gap={1}>
      <Paragraph tone="warning" rows={5}>{`${question.cause}.`}</Paragraph>
      <Pane>
        <Table columns={[{ minWidth: 20, cell: ({ label }) => label }]} rows={question.answers} list={list} />
      </Pane>
    </Box>
  );
}

function Reading({ error }: { error?: string | null }) {
  useView({ title: 'Import', modal: true });
  return <EmptyState>{error || 'Loading…'}</EmptyState>;
}

function Attempt({
  path,
  options,
  onAnswer,
}: {
  path: string;
  options: ImportOptions;
  onAnswer(answer: ImportOptions): void;
}) {
  const backend = useBackend();
  const { value: question, error } = useLoad(() => backend.importQuestion(path, options), []);
  if (question === undefined) return <Reading error={error} />;
  if (question && 'activities' in question)
    return <ActivityList activities={question.activities} onChoose={(activity) => onAnswer({ activity })} />;
  if (question) return <Asking question={question} onAnswer={onAnswer} />;
  return <EditPreview request={{ kind: 'import', path, options }} />;
}

/** Asks whatever a file leaves in doubt, and then previews its import. */
export function ImportView({ path }: { path: string }) {
  const [answers, setAnswers] = useState<ImportOptions[]>([]);
  const options: ImportOptions = Object.assign({}, ...answers);
  return (
    <Attempt
      key={answers.length}
      path={path}
      options={options}
      onAnswer={(answer) => setAnswers([...answers, answer])}
    />
  );
}
