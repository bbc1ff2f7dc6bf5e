import { afterEach, expect, test, vi } from 'vitest';
import { atOnce, inSlices, mapInSteps } from '../../../src/text/slices.ts';

afterEach(() => vi.restoreAllMocks());

/** Doubles each number, and moves the clock on by `cost` for each. */
function doubling(numbers, cost, log = []) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  function double(number) {
    now += cost;
    log.push(number);
    return 2 * number;
  }
  return mapInSteps(numbers, double, 1);
}

test('work gives the same result at once and in slices', async () => {
  expect(atOnce(doubling([1, 2, 3], 10))).toEqual([2, 4, 6]);
  expect(await inSlices(doubling([1, 2, 3], 10))).toEqual([2, 4, 6]);
});

test.each([
  [1, [1, 2, 3]],
  [10, [1, 2]],
  [100, [1]],
])('with steps of %i ms, the first task does %j', async (cost, done) => {
  const log = [];
  const result = inSlices(doubling([1, 2, 3], cost, log));
  for (let turn = 0; turn < 10; turn++) await Promise.resolve();
  expect(log).toEqual(done);
  await result;
});
