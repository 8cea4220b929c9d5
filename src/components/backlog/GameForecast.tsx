import { forecast, recentHabit } from '../../core/forecast';
import type { GameRecord } from '../../core/games';
import { count, date, duration, NONE, speed } from '../../text/format';
import { daysNeeded, timeRange } from '../../text/phrases';
import { useHistory } from '../hooks/contexts';
import { FigureRow } from '../widgets/Figures';
import { Facts } from '../widgets/Layout';
import { Text } from '../widgets/Text';
import { useBacklog } from './use-backlog';

/** What a game that has not been begun would take. */
export function GameForecast({ record: { game } }: { record: GameRecord }) {
  const history = useHistory();
  const { totalCharacters: characters, difficulty } = game;
  if (characters === null) return <Text>Not begun. With its length, it would have a forecast.</Text>;
  const plan = forecast(history, { characters, difficulty });
  const daily = plan.days !== null && <Text tone="muted">at {duration(recentHabit(history).secondsPerDay)} a day</Text>;
  return (
    <FigureRow
      figures={[
        { label: 'Would take', value: timeRange(plan.time) },
        { label: 'Lasting', value: daysNeeded(plan), note: daily },
        { label: 'Likely speed', value: plan.time ? speed((characters / plan.time.seconds) * 3600) : NONE },
      ]}
    />
  );
}

/** A game's place in the backlog, and its date there unless it has one of its own. Nothing if it is not in it. */
export function BacklogPlace({ record }: { record: GameRecord }) {
  const { today } = useHistory();
  const titles = useBacklog().plan?.titles ?? [];
  const place = titles.findIndex(({ game }) => game === record.game.id);
  if (place < 0) return null;
  const finish = record.finish === null ? titles[place]!.finish : null;
  return (
    <Facts>
      <Text tone="bar">{`${count(place + 1)} of ${count(titles.length)} in the backlog`}</Text>
      {finish !== null && `in its turn, ends about ${date(finish, today)}`}
    </Facts>
  );
}
