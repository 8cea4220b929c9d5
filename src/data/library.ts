import { dayOf, type Day } from '../core/calendar';
import type { GsmConfig } from './gsm/config';
import { Histories } from './rollup/histories';
import type { Source } from './home';
import { Rollup } from './rollup/rollup';
import type { Settings } from './settings/definitions';
import { JobRuns } from './store/job-runs';
import { openReaderStore } from './store/reader-store';
import type { Store } from './store/store';

/** What a feature keeps open for a library, such as a cache file of its own. */
export interface LibraryPart {
  /** Something the user should know about this database. */
  readonly notice?: string | null;
  close?(): void;
}

/** Opens and closes the parts that serve one gsm.db. Hand a function the parts it uses, rather than all of this. */
export class Library {
  /** What is about the reader, shared by all of their databases. */
  readonly store: Store;
  readonly jobRuns: JobRuns;
  readonly rollup: Rollup;
  readonly histories: Histories;
  private readonly parts = new Map<unknown, LibraryPart>();

  constructor(
    readonly source: Source,
    public settings: Settings,
    readonly now: () => number = () => Date.now() / 1000,
  ) {
    this.store = openReaderStore(source);
    this.jobRuns = new JobRuns(source);
    this.rollup = new Rollup(source, () => this.settings);
    this.histories = new Histories(this.rollup, this.store, this);
  }

  /** This library's one instance of a feature's class. It is opened when first asked for, and closed with the library. */
  part<Part extends LibraryPart>(kind: new (...args: never[]) => Part, open: () => Part): Part {
    if (!this.parts.has(kind)) this.parts.set(kind, open());
    return this.parts.get(kind) as Part;
  }

  get today(): Day {
    return dayOf(this.now(), this.settings.rollover);
  }

  get config(): GsmConfig {
    return this.rollup.config;
  }

  /** Things the user should know about how the figures were obtained. */
  get notices(): string[] {
    // A database's files share a folder, so what troubles one troubles all, and is said once.
    const ofFolder = [this.rollup.cache, ...this.parts.values(), this.jobRuns].find(({ notice }) => notice)?.notice;
    return [...this.rollup.notices, ofFolder, this.store.notice].filter((notice): notice is string => Boolean(notice));
  }

  /** Whether a file of ours could not be used, so that what it should hold may be only in memory. */
  get hasStorageTrouble(): boolean {
    return [this.rollup.cache, ...this.parts.values(), this.jobRuns, this.store].some(({ notice }) => notice);
  }

  close(): void {
    for (const part of this.parts.values()) part.close?.();
    this.rollup.close();
    this.jobRuns.close();
    this.store.close();
  }
}
