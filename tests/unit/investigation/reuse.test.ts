import { expect, test } from 'vitest';
import { REUSED_FOR } from '../../../src/cases/recent-replies.ts';
import { removeCase } from '../../../src/cases/repository.ts';
import { answer, DELIBERATE, OBSERVE } from '../../support/faults.ts';
import { answerIn, getVerdicts, investigate, setUp } from '../../support/investigation.ts';

/** One case is done, and the page is empty again. */
async function afterFirstCase(text = '203.0.113.9 192.0.2.1') {
  const clock = { ahead: 0 };
  const user = await setUp({ now: () => Date.now() + clock.ahead });
  const first = await investigate(user.tab, text);
  await user.tab.newCase();
  user.iroh.requests.length = 0;
  return { ...user, clock, first };
}

test('a recent answer is reused with its time, in any tab, and only the rest is asked about', async () => {
  const { open, asked, first } = await afterFirstCase();
  const other = await open(new Map(), 'second');
  const next = await investigate(other, '203.0.113.9 192.0.2.2');
  expect([asked(DELIBERATE), asked(OBSERVE)]).toEqual([[['192.0.2.2']], []]);
  const timeIn = ({ state }) => state.value.verdicts.get('ip 203.0.113.9').checkedAt;
  expect(timeIn(next)).toBe(timeIn(first));
  expect(answerIn((await other.reload()).activeCase.value).headline).toBe(
    '1 malicious among 2 observables. It reached 1 machine',
  );
});

test('asking again asks IROH', async () => {
  const { tab, asked } = await afterFirstCase();
  const next = await investigate(tab, '203.0.113.9');
  expect(asked(DELIBERATE)).toEqual([]);
  await getVerdicts(next);
  expect(asked(DELIBERATE)).toEqual([['203.0.113.9']]);
});

test('reuse does not make an answer younger', async () => {
  const { tab, asked, clock } = await afterFirstCase();
  clock.ahead = REUSED_FOR - 60_000;
  await investigate(tab, '192.0.2.1');
  await tab.newCase();
  expect(asked(DELIBERATE)).toEqual([]);
  clock.ahead = REUSED_FOR + 1;
  await investigate(tab, '192.0.2.1');
  expect(asked(DELIBERATE)).toEqual([['192.0.2.1']]);
});

test('a partial answer is not reused, nor is a complete one from before it', async () => {
  const { tab, asked, iroh } = await afterFirstCase();
  const second = await investigate(tab, '192.0.2.1');
  iroh.fault(
    DELIBERATE,
    answer(200, { errors: [{ module: 'M', code: 'module-timeout', type: 'warning' }] }),
    1,
  );
  await getVerdicts(second);
  await tab.newCase();
  await investigate(tab, '192.0.2.1');
  expect(asked(DELIBERATE)).toEqual([['192.0.2.1'], ['192.0.2.1']]);
});

test('a verdict that has ended since is not reused', async () => {
  const { tab, asked, iroh, clock } = await afterFirstCase('192.0.2.9');
  const observable = { type: 'ip', value: '192.0.2.1' };
  const docs = [
    { observable, disposition: 1, valid_time: { end_time: new Date(Date.now() + 300_000).toISOString() } },
  ];
  iroh.fault(DELIBERATE, answer(200, { data: [{ module: 'M', data: { verdicts: { docs } } }] }), 1);
  await investigate(tab, '192.0.2.1');
  await tab.newCase();
  clock.ahead = 400_000;
  await investigate(tab, '192.0.2.1');
  expect(asked(DELIBERATE)).toHaveLength(2);
});

test('the answers of a deleted case go with it', async () => {
  const { tab, asked, history, first } = await afterFirstCase();
  await removeCase(history, first.record.id);
  await investigate(tab, '192.0.2.1');
  expect(asked(DELIBERATE)).toEqual([['192.0.2.1']]);
});
