import type { WordFile } from './word-file';

/** The result of a pass over history, kept in memory and in the file, so that the next launch need not make the pass. */
export class KeptResult<Value> {
  private readonly last = new WeakMap<WordFile, { key: string; value: Value; isSaved: boolean }>();

  constructor(private readonly name: string) {}

  get(file: WordFile, key: string): Value | undefined {
    if (this.last.get(file)?.key !== key) {
      const value = file.result<Value>(this.name, key);
      if (value === undefined) return undefined;
      this.last.set(file, { key, value, isSaved: true });
    }
    return this.last.get(file)!.value;
  }

  set(file: WordFile, key: string, value: Value): void {
    if (this.last.get(file)?.value !== value) this.last.set(file, { key, value, isSaved: false });
  }

  /** Apart from `set`, since a read of the file cannot wait for its turn to write. */
  save(file: WordFile): void {
    const last = this.last.get(file);
    if (!last || last.isSaved) return;
    file.saveResult(this.name, last.key, last.value);
    last.isSaved = true;
  }
}
