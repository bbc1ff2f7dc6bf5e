// Long work is written once, as a generator, and run either at once or in slices that leave the page responsive.

/** It yields wherever it may be paused, which should be every few milliseconds. */
export type Work<Result = void> = Generator<void, Result, void>;

/** In milliseconds. Several short pieces of work may share a task with the drawing that follows them. */
const SLICE = 15;

/** A timer would be throttled in a background tab, and a message is not. */
const nextTask = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });

export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Work that fits in one slice waits for no other task. */
export async function inSlices<Result>(work: Work<Result>): Promise<Result> {
  for (let start = performance.now(); ; ) {
    const step = work.next();
    if (performance.now() - start > SLICE) {
      await nextTask();
      start = performance.now();
    }
    if (step.done) return step.value;
  }
}

/** Reading the clock costs as much as a small item does, so `itemsPerStep` of those go without a pause. */
export function* mapInSteps<Item, Result>(
  items: Item[],
  change: (item: Item, index: number) => Result,
  itemsPerStep = 100,
): Work<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    if (results.push(change(item, results.length)) % itemsPerStep === 0) yield;
  }
  return results;
}
