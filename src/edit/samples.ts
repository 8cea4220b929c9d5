import Database from 'better-sqlite3';
import { SAMPLES_KEPT, type Sample } from './preview';

const SAMPLE_TEXT = 400;

/** Copies the start of a text. A slice would keep the whole of a giant line, or of a file buffer, alive. */
const clip = (text: string): string => Buffer.from(text.slice(0, SAMPLE_TEXT)).toString();

export function clipped(sample: Sample): Sample {
  const after = sample.after === undefined ? {} : { after: clip(sample.after) };
  return { ...sample, text: clip(sample.text), note: clip(sample.note), ...after };
}

/** The rows that a preview lists, in pages. All but the first wait on disk, since a user may ask for a million. */
export class Samples {
  readonly first: Sample[] = [];
  private page = this.first;
  private count = 0;
  private spilled: Database.Database | null = null;

  constructor(private readonly wanted: number) {}

  get isFull(): boolean {
    return this.count >= this.wanted;
  }

  add(sample: Sample): void {
    if (this.isFull) return;
    if (this.page.length === SAMPLES_KEPT) this.turnPage();
    this.page.push(clipped(sample));
    this.count++;
  }

  *pages(): Generator<Sample[]> {
    yield this.first;
    for (const json of this.spilled?.prepare('SELECT json FROM pages ORDER BY rowid').pluck().iterate() ?? [])
      yield JSON.parse(json as string) as Sample[];
    if (this.page !== this.first) yield this.page;
  }

  discard(): void {
    this.spilled?.close();
  }

  private turnPage(): void {
    if (this.page !== this.first) {
      this.spilled ??= new Database('').exec('PRAGMA cache_size = -2000; CREATE TABLE pages (json)');
      this.spilled.prepare('INSERT INTO pages VALUES (?)').run(JSON.stringify(this.page));
    }
    this.page = [];
  }
}
