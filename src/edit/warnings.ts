import { titleOf, type History } from '../core/history';
import type { Loss } from './effect';

const LARGE_SHARE = 1 / 5;
const GAMES_NAMED = 3;

/** Says which games would lose over a fifth of their lines or characters. */
export function lossWarnings(losses: ReadonlyMap<string, Loss>, history: History): string[] {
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
