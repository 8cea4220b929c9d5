import { useState } from 'react';
import { expect, it } from 'vitest';
import { ShellContext, SizeContext } from '../../../src/components/hooks/contexts';
import { CountProgress } from '../../../src/components/words/CountProgress';
import { openScreen } from '../../support/dashboard';

it('tells the time left from the pace since it first showed', async () => {
  let now = 1000;
  let count;
  function Counting() {
    const [countedLines, setCounted] = useState(200);
    count = setCounted;
    return (
      <ShellContext value={{ now: () => now }}>
        <SizeContext value={{ width: 78, height: 1 }}>
          <CountProgress progress={{ countedLines, lines: 1000 }} />
        </SizeContext>
      </ShellContext>
    );
  }
  const screen = openScreen(<Counting />);
  expect((await screen.settle()).trim()).toMatch(/─ 20%$/);
  now += 60;
  count(400);
  await expect.poll(screen.settle).toContain('40% · 3m left');
});
