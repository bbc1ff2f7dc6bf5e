import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** A reader or a crash finds the old file or the new one, never half of one. A link in its place is not written through. */
export function replaceFile(path: string, content: Uint8Array | string, { isPrivate = false } = {}): void {
  const temporary = `${path}.${crypto.randomUUID()}.tmp`;
  mkdirSync(dirname(path), { recursive: true, mode: isPrivate ? 0o700 : undefined });
  try {
    writeFileSync(temporary, content, { mode: isPrivate ? 0o600 : undefined });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
