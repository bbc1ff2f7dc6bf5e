import { cpus, totalmem } from 'node:os';
import { expect } from '@playwright/test';

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const printMachine = (browser) =>
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Chromium ${browser.version()}`,
  );

/** Prints a figure. With a `target`, the benchmark fails when the figure is above it. */
export function report(name, figure, unit, target) {
  const shown = `${figure.toFixed('×%'.includes(unit) ? 2 : 0).padStart(7)} ${unit.padEnd(2)}`;
  console.log(`  ${name.padEnd(58)}${shown}${target ? `  (at most ${target})` : ''}`);
  if (target) expect.soft(figure, name).toBeLessThanOrEqual(target);
}
