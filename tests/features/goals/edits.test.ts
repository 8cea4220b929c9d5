import { describe, expect, it } from 'vitest';
import { planGoal } from '../../../src/features/goals/plan-goal';
import { goalStatuses } from '../../../src/core/goals';
import { cli, json } from '../../support/cli';
import { apply, undo } from '../../support/edits';
import { FakeGsm } from '../../support/fake-gsm';
import { later } from '../../support/scratch';

async function preview(gsm, edit, settings) {
  const plan = await planGoal(gsm.library(settings), edit);
  later(() => plan.discard());
  return plan;
}
const make = async (gsm, edit) => (await apply(gsm, await preview(gsm, edit))).changed;
const stored = (gsm) => JSON.parse(gsm.column("SELECT current_goals FROM goals WHERE date = 'current'")[0]);

const PUSH = {
  goal_id: 'push',
  name: 'Summer push',
  metric_type: 'characters',
  target_value: 1000,
  startDate: '2026-06-01T16:30:00.000Z',
  end_date: '2026-06-30',
  colour: { of: 'a later GSM' },
};
const CHECKBOX = { id: 'box', name: 'Anki', metricType: 'custom' };
const library = () =>
  new FakeGsm()
    .game('g1', 'こころ', { character_count: '5000' })
    .game('g2', 'Short')
    .read('2026-06-20 09:00', 10, { game_id: 'g1' });
const withGoals = () => library().goals([PUSH, 'stray', CHECKBOX], { easyDays: { friday: 50 }, unknown: 1 });

describe('adding', () => {
  it("creates GSM's live row, is followed at once, and is undone whole", async () => {
    const gsm = library();
    const before = gsm.dump();
    expect(await make(gsm, { action: 'add', form: { kind: 'Characters', target: '41万', to: '2026-07' } })).toBe(1);
    expect(stored(gsm)).toEqual([
      {
        id: expect.stringMatching(/^goal_\d{13}_[a-z\d]{9}$/),
        name: '410,000 characters by 31 Jul 2026',
        metricType: 'characters',
        targetValue: 410_000,
        startDate: '2026-06-20',
        endDate: '2026-07-31',
        mediaType: 'ALL',
        gameId: '',
        gameName: '',
        icon: '📖',
        createdAt: gsm.now * 1000,
      },
    ]);
    expect(goalStatuses(await gsm.history())).toMatchObject([{ state: 'active', progress: 100 }]);
    await undo(gsm);
    expect(gsm.dump()).toEqual(before);
  });

  it.each([
    [
      { kind: 'cards', target: '50', to: '30d' },
      { startDate: '2026-06-20', endDate: '2026-07-19' },
    ],
    [
      { kind: 'daily-hours', target: '90m' },
      { metricType: 'hours_static', targetValue: 1.5, endDate: '' },
    ],
    [
      { kind: 'hours', target: '100', to: 'year', type: 'visual novel' },
      { targetValue: 100, mediaType: 'Visual Novel' },
    ],
    [
      { kind: 'finish', game: 'ここ', to: '2026-08-01' },
      { name: 'Finish こころ', metricType: 'finish_game', targetValue: 5000, gameId: 'g1', startDate: '1970-01-01' },
    ],
  ])('%j', async (form, expected) => {
    const gsm = withGoals();
    await make(gsm, { action: 'add', form });
    expect(stored(gsm)).toMatchObject([PUSH, 'stray', CHECKBOX, expected]);
  });

  it.each([
    [{ kind: 'pages', target: '1' }, /not a kind of goal/],
    [{ kind: 'cards', to: 'year' }, /needs a target/],
    [{ kind: 'cards', target: '0', to: 'year' }, /at least 1/],
    [{ kind: 'cards', target: '5' }, /needs a last day/],
    [{ kind: 'cards', target: '5', to: 'yesterday' }, /before today/],
    [{ kind: 'cards', target: '5', to: '2026-07-01 18:00' }, /time of day/],
    [{ kind: 'daily-cards', target: '5', to: 'year' }, /no last day/],
    [{ kind: 'daily-hours', target: '30' }, /write 30m/],
    [{ kind: 'finish', to: 'year' }, /needs a game/],
    [{ kind: 'finish', to: 'year', game: 'Short' }, /length of Short is not known/],
    [{ kind: 'daily-cards', target: '5', game: 'g1', type: 'Manga' }, /not both/],
  ])('refuses %j', (form, message) => expect(preview(library(), { action: 'add', form })).rejects.toThrow(message));
});

it('is a preview on the command line until --yes, and takes its dates from the range', async () => {
  const gsm = library();
  const add = ['goals', 'add', 'characters', '1.2M', '--name', 'Next'];
  expect(await json(gsm, [...add, '--range', '2099'])).toMatchObject({ matched: 1, changed: 0 });
  expect((await cli(gsm, [...add, '--range', 'all', '--yes'])).code).toBe(2);
  expect((await json(gsm, ['goals'])).goals).toEqual([]);
  await json(gsm, [...add, '--range', '2099', '--yes']);
  expect((await json(gsm, ['goals'])).goals).toMatchObject([
    { target: 1_200_000, startDate: '2099-01-01', endDate: '2099-12-31' },
  ]);
});

describe('changing', () => {
  it('writes only what was asked, in the spelling that is there', async () => {
    const gsm = withGoals();
    const before = gsm.dump();
    const settings = gsm.column('SELECT goals_settings FROM goals');
    await make(gsm, { action: 'change', goal: 'ＳＵＭＭＥＲ push', form: { target: '2k', to: '2026-07-15' } });
    expect(stored(gsm)).toEqual([{ ...PUSH, target_value: 2000, end_date: '2026-07-15' }, 'stray', CHECKBOX]);
    expect(gsm.column('SELECT goals_settings FROM goals')).toEqual(settings);
    await undo(gsm);
    expect(gsm.dump()).toEqual(before);
  });

  it('previews the new terms and the old', async () => {
    const plan = await preview(withGoals(), {
      action: 'change',
      goal: 'push',
      form: { to: '2026-07', name: 'Longer' },
    });
    expect(plan.preview.samples[0].text).toMatch(/^1,000 characters, .* – 31 Jul 2026$/);
    expect(plan.preview.notes).toEqual([
      'That is 23 characters a day for 42 days, with 100 done.',
      expect.stringMatching(/^It was .* – 30 Jun 2026/),
      'Its name becomes "Longer".',
      expect.stringContaining('gsm_tui_edits'),
    ]);
  });

  it('renames a kind that it cannot make', async () => {
    const gsm = withGoals();
    await make(gsm, { action: 'change', goal: 'box', form: { name: 'Reviews' } });
    expect(stored(gsm)[2]).toEqual({ ...CHECKBOX, name: 'Reviews' });
  });

  it('keeps a name true that only described the goal', async () => {
    const gsm = library();
    await make(gsm, { action: 'add', form: { kind: 'daily-cards', target: '5' } });
    await make(gsm, { action: 'change', goal: '5 cards a day', form: { target: '8' } });
    expect(stored(gsm)[0].name).toBe('8 cards a day');
  });

  it('does not carry a target over to another unit', async () => {
    const edit = { action: 'change', goal: 'push', form: { kind: 'hours' } };
    await expect(preview(withGoals(), edit)).rejects.toThrow(/how many hours/);
  });

  it('finds nothing to do when the goal is already so', async () => {
    const plan = await preview(withGoals(), { action: 'change', goal: 'push', form: { target: '1k' } });
    expect(plan.preview.matched).toBe(0);
  });
});

describe('removing', () => {
  it("leaves the other goals and past days' snapshots", async () => {
    const gsm = withGoals().insert('goals', { date: '2026-06-19', current_goals: JSON.stringify([PUSH]) });
    expect(await make(gsm, { action: 'remove', goal: 'push' })).toBe(1);
    expect(gsm.column('SELECT current_goals FROM goals').map(JSON.parse)).toEqual([['stray', CHECKBOX], [PUSH]]);
  });

  it('does nothing if GSM saved its goals after the preview', async () => {
    const gsm = withGoals();
    const plan = await preview(gsm, { action: 'remove', goal: 'push' });
    gsm.run('UPDATE goals SET current_goals = ?', JSON.stringify([PUSH]));
    expect((await apply(gsm, plan)).changed).toBe(0);
    expect(stored(gsm)).toEqual([PUSH]);
  });

  it.each([
    [withGoals, 'Winter', /give one of these: Summer push \(push\), Anki \(box\)/],
    [withGoals, 'daily characters', /config set goal.characters/],
    [() => library().goals([PUSH, { ...PUSH, goal_id: 'again' }]), 'Summer push', /several goals/],
    [() => library().insert('goals', { date: 'current', current_goals: '[{"id":' }), 'push', /damaged/],
    [() => new FakeGsm({ schema: 'first' }), 'push', /older than goals/],
  ])('explains a refusal (%#)', async (gsm, goal, message) => {
    await expect(preview(gsm(), { action: 'remove', goal }, { 'goal.characters': 100 })).rejects.toThrow(message);
  });
});
