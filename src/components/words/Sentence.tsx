import type { BestSentence, Sentence } from '../../features/words/sentences';
import { aroundMatch } from '../../text/cells';
import { plural } from '../../text/format';
import { Text } from '../widgets/Text';

/** One row of a sentence, around its word. */
export function Highlighted({ sentence, width }: { sentence: Sentence; width: number }) {
  const [before, word, after] = aroundMatch(sentence.text, sentence.match, width);
  return (
    <Text>
      {before}
      <Text tone="match">{word}</Text>
      {after}
    </Text>
  );
}

export function Difficulty({ unknownWords }: Pick<BestSentence, 'unknownWords'>) {
  return unknownWords === 0 ? (
    <Text tone="good">you know its other words</Text>
  ) : (
    <Text tone="muted">{plural(unknownWords, 'other unknown word')}</Text>
  );
}
