import type { StrategyName } from '../afk/strategies';
import { JOBS } from '../cron/jobs';
import { Scheduler, type JobRun } from '../cron/scheduler';
import { ankiKnowledge, type AnkiKnowledge } from '../data/anki';
import type { KanjiReport } from '../data/cache/kanji-counts';
import { judgedLines, type JudgedLine } from '../data/day-lines';
import { exportLines } from '../data/export';
import { withDatabase } from '../data/gsm/database';
import { lineWithId } from '../data/gsm/lines';
import { kanjiReport } from '../data/kanji';
import { readKanjiDictionary } from '../data/kanji-dictionary';
import { Library } from '../data/library';
import { writeOutputFile } from '../data/output-file';
import { searchLines, type SearchQuery, type SearchResult } from '../data/search/search';
import { conflictIn, SETTINGS, type SettingKey } from '../data/settings/definitions';
import { changeSettings, type SettingChanges } from '../data/settings/file';
import { saveLength, saveLink, type Deck } from '../data/store/links';
import type { Applied } from '../edit/apply';
import type { Preview } from '../edit/plan';
import { listEdits } from '../edit/undo';
import { messageOf, UserError } from '../errors';
import { connectJiten, type DeckPage } from '../services/jiten';
import { strategyFigures, type StrategyFigures } from '../stats/afk-comparison';
import type { Day } from '../stats/calendar';
import type { KanjiDictionary } from '../stats/kanji-lists';
import type { Span } from '../stats/range';
import { Editor, type EditRequest } from './editor';
import { JobRunner } from './job-runner';
import type { BackendEvents, Launch } from './protocol';
import { Publisher } from './publisher';
import { Watcher } from './watcher';

const POLL_MS = 400;
const PARTIAL_RESULT_MS = 80;
/** Characters kept on either side of a match; a giant line would be slow even to send. */
const HIT_CONTEXT = 400;

function clipped({ total, hits }: SearchResult): SearchResult {
  return {
    total,
    hits: hits.map((hit) => {
      const from = Math.max(0, hit.match[0] - HIT_CONTEXT);
      return {
        ...hit,
        text: hit.text.slice(from, hit.match[0] + HIT_CONTEXT),
        match: [hit.match[0] - from, hit.match[1] - from],
      };
    }),
  };
}

/** Everything slow that the dashboard asks for. Each public method is a message that the screen can send. */
export class Backend {
  readonly #library: Library;
  readonly #publisher: Publisher;
  readonly #watcher: Watcher;
  readonly #jobs: JobRunner;
  readonly #editor: Editor;
  readonly #launch: Launch;
  readonly #events: BackendEvents;
  readonly #stopping = new AbortController();
  #searching = new AbortController();
  #saving: Promise<unknown> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;

  constructor(launch: Launch, events: BackendEvents, now?: () => number) {
    [this.#launch, this.#events] = [launch, events];
    this.#library = new Library(launch.source, launch.settings, now);
    const scheduler = new Scheduler(this.#library, JOBS);
    this.#publisher = new Publisher(this.#library, scheduler, events, this.#stopping.signal);
    this.#watcher = new Watcher(this.#library, this.#publisher);
    this.#jobs = new JobRunner(this.#library, launch.network, scheduler, this.#publisher);
    this.#editor = new Editor(this.#library, this.#publisher);
  }

  /** Looks once for new lines, other changes and a new day. */
  poll(): Promise<void> {
    return this.#watcher.poll();
  }

  runDueJobs(): Promise<void> {
    return this.#publisher.failure ? Promise.resolve() : this.#jobs.runDue();
  }

  /** Polls and runs jobs from now on. A job that waits on the network does not hold up the polls. */
  watch(): void {
    const crash = (error: unknown): void => {
      if (!this.#stopping.signal.aborted)
        this.#events.crash((error instanceof Error && error.stack) || messageOf(error));
    };
    const tick = async (): Promise<void> => {
      await this.poll();
      if (this.#stopping.signal.aborted) return;
      this.runDueJobs().catch(crash);
      this.#timer = setTimeout(() => void tick().catch(crash), POLL_MS);
    };
    tick().catch(crash);
  }

  /** Stops all work, and waits only for a setting that is being saved. */
  async stop(): Promise<void> {
    clearTimeout(this.#timer);
    this.#stopping.abort();
    this.#searching.abort();
    this.#editor.discard();
    await this.#saving.catch(() => undefined);
    this.#library.close();
  }

  /** Shows the figures under the new settings first, and then saves them. */
  async configure(changes: SettingChanges): Promise<void> {
    const values = Object.entries(changes).map(
      ([key, value]) => [key, value ?? SETTINGS[key as SettingKey].initial] as const,
    );
    const settings = { ...this.#library.settings, ...Object.fromEntries(values) };
    const conflict = conflictIn(settings);
    if (conflict) throw new UserError(`${conflict}.`);
    this.#library.settings = settings;
    const shown = changes['afk.voice']
      ? this.#watcher.checkAll()
      : this.#publisher.history && this.#publisher.sendHistory();
    const save = (): Promise<void> => changeSettings(this.#launch.home.settingsFile, changes);
    await (this.#saving = Promise.allSettled([this.#saving, shown]).then(save));
  }

  strategyFigures(name: StrategyName, span: Span): Promise<StrategyFigures> {
    const library = this.#library;
    return library.rollup.use(() =>
      strategyFigures(name, library.histories.timeline(name).summarize(library.rollup.days()), span),
    );
  }

  kanji(span: Span, game: string | null): Promise<KanjiReport> {
    return kanjiReport(this.#library, span, game);
  }

  kanjiDictionary(): KanjiDictionary {
    return readKanjiDictionary();
  }

  anki(): Promise<AnkiKnowledge> {
    return ankiKnowledge(this.#library);
  }

  linesOn(day: Day): Promise<JudgedLine[]> {
    return this.#library.rollup.use(() => judgedLines(this.#library, day));
  }

  lineText(id: string): Promise<string> {
    return withDatabase(this.#launch.source.database, (gsm) => lineWithId(gsm, id)?.text ?? '');
  }

  /** Cancels the search before it, which then gives null. */
  async search(ticket: number, query: SearchQuery | null): Promise<SearchResult | null> {
    this.#searching.abort();
    const { signal } = (this.#searching = new AbortController());
    let [reportAt, shown] = [0, 0];
    const onPartial = (best: () => SearchResult, total: number): void => {
      // Until there is a page to show, every find is worth sending.
      if (performance.now() < reportAt && (shown >= query!.limit || total === shown)) return;
      [reportAt, shown] = [performance.now() + PARTIAL_RESULT_MS, total];
      if (total > 0) this.#events.searchProgress(ticket, clipped(best()));
    };
    try {
      return (
        query && clipped(await this.#library.rollup.use(() => searchLines(this.#library, query, { signal }, onPartial)))
      );
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    }
  }

  searchJiten(title: string, offset: number): Promise<DeckPage> {
    return connectJiten(this.#launch.network, this.#library.settings, this.#stopping.signal).search(title, offset);
  }

  async link(game: string, deck: Deck | null): Promise<void> {
    saveLink(this.#library.store, game, deck);
    await this.#publisher.sendHistory();
  }

  async setLength(game: string, characters: number | null): Promise<void> {
    saveLength(this.#library.store, game, characters);
    await this.#publisher.sendHistory();
  }

  runJob(name: string): Promise<JobRun> {
    return this.#jobs.run(name, true);
  }

  previewEdit(ticket: number, request: EditRequest): Promise<Preview> {
    return this.#editor.preview(ticket, request);
  }

  async confirmEdit(ticket: number): Promise<Applied> {
    const applied = await this.#editor.confirm(ticket);
    await this.#watcher.checkAll();
    return applied;
  }

  discardEdit(): void {
    this.#editor.discard();
  }

  async newestEdit(): Promise<string | null> {
    return (await listEdits(this.#launch.source, 1))[0]?.preview.description ?? null;
  }

  exportLines(path: string, span: Span): Promise<number> {
    const library = this.#library;
    return this.#publisher.during('exporting', async (task) => {
      const history = await library.histories.fresh(task);
      return writeOutputFile(path, { refusal: 'choose another name' }, (write) =>
        exportLines(library, history, { span }, write, task),
      );
    });
  }
}
