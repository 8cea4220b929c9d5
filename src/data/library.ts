import { dayOf, type Day } from '../core/calendar';
import type { GsmConfig } from './gsm/config';
import { Histories } from './rollup/histories';
import type { Source } from './home';
import { Rollup } from './rollup/rollup';
import type { Settings } from './settings/definitions';
import { Store } from './store/store';
import { WordIndex } from '../features/words/word-index';

/** Opens and closes the parts that serve one gsm.db. Hand a function the parts it uses, rather than all of this. */
export class Library {
  readonly store: Store;
  readonly rollup: Rollup;
  readonly histories: Histories;
  readonly words: WordIndex;

  constructor(
    readonly source: Source,
    public settings: Settings,
    readonly now: () => number = () => Date.now() / 1000,
  ) {
    this.store = new Store(source.folder);
    this.rollup = new Rollup(source, () => this.settings);
    this.histories = new Histories(this.rollup, this.store, this);
    this.words = new WordIndex(source, this.rollup);
  }

  get today(): Day {
    return dayOf(this.now(), this.settings.rollover);
  }

  get config(): GsmConfig {
    return this.rollup.config;
  }

  /** Things the user should know about how the figures were obtained. */
  get notices(): string[] {
    return [...this.rollup.notices, this.rollup.cache.notice ?? this.words.notice ?? this.store.notice].filter(
      (notice) => notice !== null,
    );
  }

  close(): void {
    this.words.close();
    this.rollup.close();
    this.store.close();
  }
}
