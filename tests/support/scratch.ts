import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** An empty folder that is removed when the unit test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'iroh-lens-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
