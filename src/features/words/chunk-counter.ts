import type { OnProgress } from '../../data/progress';
import { offsetsOf, type Batch } from './batch';
import type { ChunkText } from './chunk-text';
import type { Tokenize } from './tokenizer';
import type { ChunkArrays, StoredChunk, WordFile } from './word-file';

/** A tenth of a second's work, so that progress moves and a stop is prompt. */
const LINES_PER_BATCH = 256;
/** Lines come again when a route is replayed. This many take about 20 MB to remember. */
const LINES_REMEMBERED = 40_000;
/** An edit leaves a line in its chunk, and VACUUM moves it to one nearby. */
const EARLIER_VERSIONS = 4;

type LineWords = Pick<ChunkArrays, 'terms' | 'places'>;

const wordsAt = ({ terms, places }: LineWords, offsets: Uint32Array, line: number): LineWords => ({
  terms: terms.subarray(offsets[line], offsets[line + 1]),
  places: places.subarray(offsets[line], offsets[line + 1]),
});

function concatenate(lines: readonly LineWords[]): Pick<ChunkArrays, 'offsets' | 'terms' | 'places'> {
  const offsets = offsetsOf(lines.map(({ terms }) => terms.length));
  const terms = new Uint32Array(offsets.at(-1)!);
  const places = new Uint32Array(terms.length);
  lines.forEach((line, index) => {
    terms.set(line.terms, offsets[index]);
    places.set(line.places, offsets[index]);
  });
  return { offsets, terms, places };
}

/** Counts chunks into the file, tokenizing only the lines whose text it has not met. */
export class ChunkCounter {
  private readonly known = new Map<number, LineWords>();

  constructor(
    private readonly file: WordFile,
    private readonly tokenize: Tokenize,
    private readonly wanted: ReadonlySet<string>,
  ) {}

  /** The texts that would have to be tokenized, by their keys. */
  newTexts({ stored, texts, textKeys }: ChunkText): Map<number, string> {
    if (this.known.size > LINES_REMEMBERED) this.known.clear();
    this.file.read(() => this.earlierVersions(stored).forEach(({ hash }) => this.recall(hash)));
    const keyed = texts.map((text, line) => [textKeys[line]!, text] as const);
    return new Map(keyed.filter(([key]) => !this.known.has(key)));
  }

  async count(chunk: ChunkText, newTexts: ReadonlyMap<number, string>, onProgress: OnProgress): Promise<void> {
    const texts = [...newTexts.values()];
    const batches: Batch[] = [];
    for (let done = 0; done < texts.length; done += LINES_PER_BATCH) {
      onProgress(done / texts.length);
      batches.push(await this.tokenize(texts.slice(done, done + LINES_PER_BATCH)));
    }
    this.learn([...newTexts.keys()], batches);
    const { stored, times, textKeys, gameNumbers } = chunk;
    const lines = Array.from(textKeys, (key) => this.known.get(key)!);
    this.file.saveChunk(stored, { times, textKeys, gameNumbers, ...concatenate(lines) });
  }

  /** Stored chunks that gsm.db no longer has, and that may hold some of the same lines. */
  private earlierVersions({ chunk, oldest, newest }: StoredChunk): StoredChunk[] {
    return [...this.file.chunks().values()]
      .filter((other) => !this.wanted.has(other.hash) && other.oldest <= newest && other.newest >= oldest)
      .sort((a, b) => Math.abs(a.chunk - chunk) - Math.abs(b.chunk - chunk))
      .slice(0, EARLIER_VERSIONS);
  }

  private recall(hash: string): void {
    const { file } = this;
    const offsets = file.array(hash, 'offsets');
    const words = { terms: file.array(hash, 'terms'), places: file.array(hash, 'places') };
    file.array(hash, 'textKeys').forEach((key, line) => this.known.set(key, wordsAt(words, offsets, line)));
  }

  /** Renumbers each batch's terms as the file has them. */
  private learn(keys: readonly number[], batches: readonly Batch[]): void {
    const numbers = this.file.numbersOf(batches.flatMap(({ lexicon }) => lexicon));
    let firstTerm = 0;
    let nextKey = 0;
    for (const { lexicon, offsets, terms, places } of batches) {
      const words = { terms: terms.map((term) => numbers[firstTerm + term]!), places };
      for (let line = 0; line < offsets.length - 1; line++)
        this.known.set(keys[nextKey++]!, wordsAt(words, offsets, line));
      firstTerm += lexicon.length;
    }
  }
}
