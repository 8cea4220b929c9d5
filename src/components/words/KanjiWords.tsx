import { senses } from '../../features/words/wording';
import { cellWidth } from '../../text/cells';
import { count, PENDING } from '../../text/format';
import { useBackend, useRange, useSettled } from '../hooks/contexts';
import { useLoad } from '../hooks/use-load';
import { Text } from '../widgets/Text';

interface KanjiWordsProps {
  kanji: string;
  game: string | null;
  width: number;
  rows: number;
}

/** The words that a kanji was most often read in, one a row. */
export function KanjiWords({ kanji, game, width, rows }: KanjiWordsProps) {
  const backend = useBackend();
  const span = useRange();
  const { value, error } = useLoad(
    async () => ({ kanji, words: await backend.kanjiWords(kanji, { span, game }) }),
    [useSettled(), kanji, span, game],
  );
  if (value?.kanji !== kanji) return <Text tone="muted">{error ?? PENDING}</Text>;
  if (!value.words) return <Text tone="muted">words not yet counted</Text>;
  return value.words.slice(0, rows).map(({ id, word, reading, count: lines, meanings }) => {
    const facts = ` ${reading && `${reading} `}×${count(lines)}  `;
    return (
      <Text key={id}>
        <Text tone="strong">{word}</Text>
        <Text tone="muted">{facts}</Text>
        {senses(meanings, width - cellWidth(word + facts))}
      </Text>
    );
  });
}
