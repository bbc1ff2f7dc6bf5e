import { expect, test } from 'vitest';
import { createBatchRun } from '../../../src/iroh/batches.ts';
import { IrohError } from '../../../src/iroh/errors.ts';

function setUp(length, size, respond = () => {}) {
  const world = { tried: [], accepted: [], peak: 0 };
  let open = 0;
  async function send(start, end, signal) {
    world.tried.push([start, end]);
    world.peak = Math.max(world.peak, ++open);
    await new Promise(setImmediate);
    open--;
    signal.throwIfAborted();
    respond(start, end);
    world.accepted.push([start, end]);
  }
  const run = createBatchRun(
    { length, size, send, cut: (start, end, most) => Math.min(end, start + most) },
    (progress) => {
      world.progress = progress;
    },
  );
  const covered = () =>
    world.accepted
      .flatMap(([start, end]) => Array.from({ length: end - start }, (_, i) => start + i))
      .sort((a, b) => a - b);
  return Object.assign(world, {
    run,
    expectWhole: () => expect(covered()).toEqual([...Array(length).keys()]),
  });
}

const refuse = (status, kind = 'rejected') => {
  throw new IrohError(kind, 'no', { status });
};

test.each([413, 400])('halves on %i, three at a time, and keeps the size that worked', async (status) => {
  const size = { current: 100, smallest: 2 };
  const world = setUp(1000, size, (start, end) => end - start > 30 && refuse(status));
  await world.run.resume();
  world.expectWhole();
  expect([world.progress.phase, size.current, world.peak]).toEqual(['done', 25, 3]);
});

test('stops at the smallest size, and learns nothing from it', async () => {
  const size = { current: 100, smallest: 20 };
  const world = setUp(10_000, size, () => refuse(400));
  await world.run.resume();
  expect([world.progress.phase, size.current]).toEqual(['stopped', 100]);
  expect(Math.min(...world.tried.map(([start, end]) => end - start))).toBeLessThanOrEqual(20);
  expect(world.tried.length).toBeLessThan(25);
});

test('one failing batch does not stop the rest, and a retry sends it alone', async () => {
  let failing = true;
  const world = setUp(
    100,
    { current: 10, smallest: 1 },
    (start) => failing && start === 20 && refuse(503, 'unavailable'),
  );
  await world.run.resume();
  expect(world.progress).toMatchObject({ phase: 'stopped', share: 0.9 });
  failing = false;
  await world.run.resume();
  expect(world.tried.slice(10)).toEqual([[20, 30]]);
  world.expectWhole();
});

test('a cancelled run resumes with nothing lost or doubled', async () => {
  const world = setUp(100, { current: 10, smallest: 1 }, (start) => start === 40 && world.run.cancel());
  await world.run.resume();
  expect(world.progress.phase).toBe('stopped');
  await world.run.resume();
  world.expectWhole();
});

test('asks before more than 200 requests, also when halving leads there', async () => {
  const known = setUp(201, { current: 1, smallest: 1 });
  await known.run.resume();
  expect([known.progress.phase, known.progress.estimate, known.tried.length]).toEqual(['asking', 201, 0]);

  const learned = setUp(1000, { current: 64, smallest: 1 }, (start, end) => end - start > 4 && refuse(413));
  await learned.run.resume();
  expect([learned.progress.phase, learned.progress.estimate]).toEqual(['asking', expect.closeTo(250, -1)]);
  await learned.run.approve();
  learned.expectWhole();
});

test.each([400, 413])(
  'a value that is refused with %i is left alone, and teaches no size',
  async (status) => {
    for (const refused of [0, 24, 70, 149]) {
      const size = { current: 25, smallest: 1 };
      const world = setUp(150, size, (start, end) => start <= refused && refused < end && refuse(status));
      await world.run.resume();
      expect([world.progress.share, size.current]).toEqual([149 / 150, 25]);
      expect(world.tried.length).toBeLessThanOrEqual(16);
    }
  },
);

test('refused values in a row do not stop the rest', async () => {
  const size = { current: 25, smallest: 1 };
  const world = setUp(500, size, (start, end) => start < 60 && end > 50 && refuse(400));
  await world.run.resume();
  expect([world.progress.share, size.current]).toEqual([490 / 500, 25]);
});

test('one refusal teaches no size where a batch as large was accepted', async () => {
  const size = { current: 25, smallest: 1 };
  const world = setUp(150, size, (start, end) => start === 0 && end === 25 && refuse(400));
  await world.run.resume();
  world.expectWhole();
  expect(size.current).toBe(25);
});

test('a size limit is learned beside a refused value', async () => {
  const size = { current: 24, smallest: 1 };
  const world = setUp(240, size, (start, end) => (end - start > 6 || start === 0) && refuse(400));
  await world.run.resume();
  expect([world.progress.share, size.current]).toEqual([239 / 240, 6]);
});
