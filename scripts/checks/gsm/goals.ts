// Gives GSM a goal of every kind, and compares their figures. docs/goals.md lists what differs on purpose.
import { WITHIN, type Comparison } from './comparison';
import { dateAgo, GAMES, timeAgo } from './library';
import type { Trial } from './trial';

interface OurGoal {
  id: string;
  name: string;
  kind: string;
  unit: string;
  progress: number;
  todayQuota: number | null;
  todayDone: number | null;
  tomorrowQuota: number | null;
  projected: number | null;
}

interface GoalsPage {
  current_goals: { id: string; gameId?: string }[];
  goals_settings: object;
  current_streak: { streak: number; longest_streak: number };
  goal_progress: Record<string, { progress: number } | undefined>;
  today_progress: Record<string, { has_target: boolean; required: number; progress: number } | undefined>;
  projections: Record<string, { projection: number; days_until_target: number } | undefined>;
}

interface Tomorrow {
  requirements: { goal_name: string; required_tomorrow: number }[];
}

const TOTALS = { characters: 400_000, hours: 90, cards: 900, games: 40 };
const DAILY = { characters_static: 5000, hours_static: 1.5, cards_static: 20 };
const EASY_DAYS = { monday: 50, tuesday: 80, wednesday: 100, thursday: 70, friday: 90, saturday: 100, sunday: 60 };

const instantAgo = (days: number, hour: number): string => new Date(timeAgo(days, hour) * 1000).toISOString();

const PERIODS = {
  running: { startDate: dateAgo(60), endDate: dateAgo(-12) },
  over: { startDate: dateAgo(30), endDate: dateAgo(10) },
  upcoming: { startDate: dateAgo(-3), endDate: dateAgo(-20) },
  timed: { startDate: instantAgo(20, 21), endDate: instantAgo(-5, 15) },
};

/** Saves the goals through GSM, as its form does. */
export async function setGoals(trial: Trial): Promise<void> {
  const ofGame = { gameId: trial.gameId(GAMES.current), gameName: GAMES.current };
  const scopes = { all: {}, type: { mediaType: 'Visual Novel' }, game: ofGame };
  const goal = (name: string, metricType: string, targetValue: number, fields: object): object => ({
    id: name,
    name,
    metricType,
    targetValue,
    mediaType: 'ALL',
    ...fields,
  });
  const inEachScope = (targets: Record<string, number>, period: string, dates: object): object[] =>
    Object.entries(targets).flatMap(([kind, target]) =>
      Object.entries(scopes).map(([scope, filter]) =>
        goal(`${kind}, ${scope}, ${period}`, kind, target, { ...dates, ...filter }),
      ),
    );
  const goals = [
    ...Object.entries(PERIODS).flatMap(([period, dates]) => [
      ...inEachScope(TOTALS, period, dates),
      goal(`finish, ${period}`, 'finish_game', 90_000, { ...dates, ...ofGame }),
    ]),
    ...inEachScope(DAILY, 'begun', { startDate: dateAgo(9) }),
    ...inEachScope(DAILY, 'upcoming', { startDate: dateAgo(-9) }),
  ];
  await trial.gsm.post('/api/goals/update', { current_goals: goals, goals_settings: { easyDays: EASY_DAYS } });
  // GSM completes only today's dailies, so the days before are written as it would have left them.
  trial.sqlite((db) => {
    const snapshot = db.prepare("INSERT INTO goals (date, current_goals, goals_settings) VALUES (?, '[]', ?)");
    for (const days of [1, 2, 3, 5]) snapshot.run(dateAgo(days), JSON.stringify({ longestStreak: 9 }));
  });
}

export async function compareGoals(comparison: Comparison, trial: Trial): Promise<void> {
  const { goals, dailiesStreak } = await trial.ours<{
    goals: OurGoal[];
    dailiesStreak: { current: number; longest: number };
  }>('goals');
  const page = await trial.gsm.get<GoalsPage>('/api/goals/dashboard');
  const { requirements } = await trial.gsm.post<Tomorrow>('/api/goals/tomorrow-requirements', page);
  comparison.pairs('Goals', {
    number: [goals.length, page.current_goals.length],
    'dailies streak': [dailiesStreak.current, page.current_streak.streak],
    'longest dailies streak': [dailiesStreak.longest, page.current_streak.longest_streak],
  });
  for (const goal of goals) {
    const isDailyForGame =
      goal.kind.endsWith('_static') && page.current_goals.some(({ id, gameId }) => id === goal.id && gameId);
    const today = page.today_progress[goal.id];
    const tomorrow = requirements.find(({ goal_name }) => goal_name === goal.name);
    const projection = page.projections[goal.id];
    const within = goal.unit === 'hours' ? WITHIN.twoDecimals : WITHIN.exact;
    const subject = `The goal "${goal.name}"`;
    comparison.pairs(subject, {
      quota: [goal.todayQuota, today?.has_target ? today.required : null, within],
      today: [goal.todayDone, today?.has_target ? today.progress : null, within],
      // GSM lists only the goals that ask something.
      tomorrow: [goal.tomorrowQuota ?? 0, tomorrow?.required_tomorrow ?? 0, within],
    });
    if (!isDailyForGame)
      comparison.pairs(subject, { progress: [goal.progress, page.goal_progress[goal.id]?.progress, within] });
    // GSM works out a projection for a goal that is over, too. A timed goal's moves between the two questions.
    if (projection && projection.days_until_target > 0 && goal.unit !== 'games')
      comparison.pairs(subject, {
        projection: [goal.projected, projection.projection, goal.unit === 'hours' ? 2 * within : WITHIN.drifting],
      });
  }
}
