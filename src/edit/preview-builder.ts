import { titleOf, type History } from '../core/history';
import type { Loss, WhatIf } from './effect';
import { SAMPLES_KEPT, type Preview, type Sample } from './preview';
import { Samples } from './samples';

const LARGE_SHARE = 1 / 5;
const GAMES_NAMED = 3;

/** Says which games would lose over a fifth of their lines or characters. */
function lossWarnings(losses: ReadonlyMap<string, Loss>, history: History): string[] {
  const totals = new Map<string, Loss>();
  for (const { game, lines, characters } of history.days.flatMap((day) => day.games)) {
    const total = totals.get(game) ?? { lines: 0, characters: 0 };
    totals.set(game, { lines: total.lines + lines, characters: total.characters + characters });
  }
  const large = [...losses]
    .map(([game, loss]) => {
      const shareOf = (unit: keyof Loss): number => loss[unit] / (totals.get(game)?.[unit] || Infinity);
      const unit = shareOf('characters') > shareOf('lines') ? 'characters' : 'lines';
      return { game, unit, share: shareOf(unit) };
    })
    .filter(({ share }) => share > LARGE_SHARE)
    .sort((a, b) => b.share - a.share);
  const named = large.slice(0, GAMES_NAMED).map(({ game, unit, share }) => {
    const amount = share >= 1 ? 'all' : `${Math.min(99, Math.round(share * 100))}%`;
    return `This takes over a fifth of ${titleOf(history, game)}: ${amount} of its ${unit}.`;
  });
  const others = large.length - named.length;
  return others > 0 ? [...named, `The same goes for ${others} more ${others === 1 ? 'game' : 'games'}.`] : named;
}

/** Counts an edit's changes as they are planned, and keeps samples of them, for the preview. */
export class PreviewBuilder {
  readonly samples: Samples;
  matched = 0;

  constructor(
    private readonly history: History,
    samplesWanted = 0,
  ) {
    this.samples = new Samples(Math.max(SAMPLES_KEPT, samplesWanted));
  }

  /** Counts a change and lists it. The sample names its game by id, and is listed under the game's title. */
  add(sample: Sample): void {
    this.matched += sample.lines ?? 1;
    if (!this.samples.isFull) this.samples.add({ ...sample, game: titleOf(this.history, sample.game) });
  }

  finish(
    {
      description,
      noun,
      mined,
      warnings,
      notes,
    }: Required<Pick<Preview, 'description' | 'noun' | 'mined' | 'warnings' | 'notes'>>,
    whatIf: WhatIf,
  ): Preview {
    const { matched, history } = this;
    return {
      description,
      noun,
      matched,
      mined,
      samples: this.samples.first,
      warnings: [...lossWarnings(whatIf.losses, history), ...warnings],
      notes,
      effect: whatIf.effect(history),
    };
  }
}
