import { setImmediate } from 'node:timers/promises';
import { STRATEGY_NAMES } from '../afk/strategies';
import { fingerprintOf, type Fingerprint } from '../data/gsm/fingerprint';
import type { Library } from '../data/library';
import { UserError } from '../core/errors';
import type { Goal } from '../core/goal';
import type { History } from '../core/history';
import { phaseOf } from '../core/timed-goal';
import type { Publisher } from './publisher';

/**
 * New lines are read at once. Checking all of history as well is spaced by its own cost, so that it takes a fixed share
 * of a core: a twentieth when a change is not explained by today's lines, and a two-hundredth when it is.
 * Either way it comes soon enough for an edit of an old line to show within half a minute.
 */
const SPACING = { unexplained: 20, explained: 200 };
const LONGEST_WAIT_MS = 20_000;
/** Few enough that a request from the screen need not wait long. */
const DAYS_PER_TURN = 50;
const ASSUMED_MS_PER_LINE = 0.001;
const RETRY_MS = 3000;

const waitAfter = (costMs: number, spacing: number): number => Math.min(LONGEST_WAIT_MS, costMs * spacing);

const linesBeforeToday = ({ days, today }: History): number =>
  days.reduce((lines, day) => lines + (day.day < today ? day.lines : 0), 0);

function onlyTodayGrew(before: History, after: History): boolean {
  const progress = ({ days, today }: History): number =>
    days.reduce((sum, day) => sum + (day.day >= today ? day.lines + day.cards : 0), 0);
  return linesBeforeToday(before) === linesBeforeToday(after) && progress(after) > progress(before);
}

/** A day keeps its summary, as an object, until its lines or the way that they are judged change. */
const pastDiffers = ({ days, today }: History, earlier: History['days']): boolean =>
  days.some((summary, index) => summary.day < today && summary !== earlier[index]);

/** Whether the clock alone has changed a figure: a new day has begun, or a timed goal has started or ended. */
function isOutOfDate({ today, goals }: History, clock: Pick<Library, 'today' | 'now'>): boolean {
  const hasTurned = ({ window, measured }: Goal): boolean =>
    Boolean(window && measured && phaseOf(window, clock.now()) !== measured.phase);
  return today !== clock.today || goals.goals.some(hasTurned);
}

/** Follows gsm.db, GSM's config and the clock, and keeps the published figures true. */
export class Watcher {
  private seen: Fingerprint = { value: '', settled: false };
  private configStamp = '';
  private checkAt = 0;
  private lastCheck = { endedAt: 0, costMs: 0 };
  /** The figures on screen when every strategy was last made ready. */
  private warmDays: History['days'] = [];
  private suspicious = false;
  private unexplainedAllowedAt = 0;

  constructor(
    private readonly library: Library,
    private readonly publisher: Publisher,
  ) {}

  /** One look at the world. It costs a few `stat`s when nothing has changed. */
  async poll(): Promise<void> {
    const { library, publisher } = this;
    const now = fingerprintOf(library.source.database);
    const changed = now.value !== this.seen.value;
    if (this.stampOfConfig() !== this.configStamp || (changed && publisher.failure)) this.checkAt = 0;
    if (Date.now() >= this.checkAt) return this.checkAll();
    const before = publisher.history;
    if (!before || publisher.failure) return;
    if (!changed && (this.seen.settled || !now.settled)) {
      if (isOutOfDate(before, library)) await this.reportingFailure(() => publisher.sendHistory());
      else if (pastDiffers(before, this.warmDays)) await this.reportingFailure(() => this.warmUp(before));
      return;
    }
    this.seen = now;
    await this.reportingFailure(async () => {
      await library.rollup.use(() => library.rollup.verifyTail());
      const after = await publisher.sendHistory(false);
      const costMs = this.lastCheck.costMs || linesBeforeToday(after) * ASSUMED_MS_PER_LINE;
      const explained = !changed || onlyTodayGrew(before, after);
      this.checkAt = Math.min(
        this.checkAt,
        explained ? this.lastCheck.endedAt + waitAfter(costMs, SPACING.explained) : this.unexplainedAllowedAt,
      );
      this.suspicious ||= !explained;
    });
  }

  /** Verifies all of history and publishes it. */
  async checkAll(): Promise<void> {
    const { library, publisher } = this;
    const atLaunch = publisher.history === null;
    this.seen = fingerprintOf(library.source.database);
    this.configStamp = this.stampOfConfig();
    this.checkAt = Infinity;
    await this.reportingFailure(() =>
      publisher.during(
        'checking',
        async (task) => {
          const started = Date.now();
          const scanned = await library.rollup.verify(task);
          // A first rollup also counts the text, so it says little about what a check costs.
          this.lastCheck = {
            endedAt: Date.now(),
            costMs: scanned && !atLaunch ? Date.now() - started : this.lastCheck.costMs,
          };
          if (this.suspicious)
            this.unexplainedAllowedAt = Date.now() + waitAfter(this.lastCheck.costMs, SPACING.unexplained);
          this.suspicious = false;
          publisher.verifiedAt = library.now();
          await publisher.sendHistory();
        },
        atLaunch ? 0 : 300,
      ),
    );
  }

  /** Judges history under every strategy while gsm.db is quiet, so that neither a new line nor a switch has to. */
  private async warmUp(shown: History): Promise<void> {
    const { rollup, histories, settings, source } = this.library;
    const days = await rollup.use(() => rollup.days());
    for (const strategy of new Set([settings.afk, ...STRATEGY_NAMES])) {
      if (fingerprintOf(source.database).value !== this.seen.value) return;
      const timeline = histories.timeline(strategy);
      for (let judged = 0; judged < days.length; judged += DAYS_PER_TURN) {
        timeline.summarize(days.slice(0, judged + DAYS_PER_TURN));
        await setImmediate();
      }
    }
    this.warmDays = shown.days;
  }

  private async reportingFailure(work: () => Promise<unknown>): Promise<void> {
    const previous = this.publisher.failure;
    try {
      await work();
      this.publisher.failure = null;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.publisher.failure = error.message;
      this.checkAt = Date.now() + RETRY_MS;
    }
    if (this.publisher.failure !== previous) this.publisher.sendStatus();
  }

  /** Changes with GSM's settings, its release, and any second database of its. */
  private stampOfConfig(): string {
    const { configPath, appConfigPath, copies } = this.library.rollup.setup.installation();
    return [configPath, appConfigPath, ...copies].map((path) => path && path + fingerprintOf(path).value).join();
  }
}
