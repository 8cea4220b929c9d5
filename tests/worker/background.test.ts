import { writeFileSync } from 'node:fs';
import { constants, getPriority } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, vi } from 'vitest';
import { WordIndex, wordIndexOf } from '../../src/features/words/word-index';
import { Background } from '../../src/worker/background';
import { createBackend } from '../../src/worker/backend';
import { FakeGsm } from '../support/fake-gsm';
import { later, scratch } from '../support/scratch';

const ROLLUP = { name: 'daily_rollup', named: true, network: { offline: true } };
const DONE = { name: 'daily_rollup', status: 'done', detail: '1 day is up to date.' };

function script(source) {
  const path = join(scratch(), 'process.mjs');
  writeFileSync(path, source);
  return pathToFileURL(path);
}

const library = () => new FakeGsm().read('2026-06-15 10:00', 4).library();

it('runs a job in a process of its own, with progress, and finds its results', async () => {
  const ours = library();
  const verify = vi.spyOn(ours.rollup, 'verify');
  const onProgress = vi.fn();
  const background = new Background(ours, pathToFileURL('dist/background-process.js'));
  expect(await background.run('job', ROLLUP, { onProgress })).toEqual(DONE);
  expect(verify).not.toHaveBeenCalled();
  expect(onProgress).toHaveBeenCalledWith(1);
  expect(ours.histories.current().days).toMatchObject([{ lines: 4 }]);
});

it('lowers that process, and not its own', async () => {
  const before = getPriority();
  const reporter = script(`import { getPriority } from 'node:os';
    process.once('message', () => process.send({ output: getPriority() }));`);
  const priority = await new Background(library(), reporter).run('job', ROLLUP, {});
  expect([priority, getPriority()]).toEqual([Math.max(before, constants.priority.PRIORITY_BELOW_NORMAL), before]);
});

it("counts a screen's few new words in such a process, with no analyser in its own", async () => {
  const gsm = new FakeGsm().line('2026-06-15 10:00', '猫が鳴く。');
  const earlier = gsm.library();
  await wordIndexOf(earlier).count();
  gsm.line('2026-06-15 10:01', '犬が走る。');
  await earlier.rollup.verify();
  const countHere = vi.spyOn(WordIndex.prototype, 'analyseHere');
  later(() => countHere.mockRestore());
  const backend = createBackend(gsm.launch(), {}, { backgroundScript: pathToFileURL('dist/background-process.js') });
  later(() => backend.stop());
  expect(await backend.kanjiWords('犬', { span: null, game: null })).toMatchObject([{ word: '犬' }]);
  expect(countHere).not.toHaveBeenCalled();
});

it('does the work itself if the process dies', async () => {
  expect(await new Background(library(), script('process.exit(1)')).run('job', ROLLUP, {})).toEqual(DONE);
});
