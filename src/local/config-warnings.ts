import type { JsonObject } from '../iroh/json.ts';
import { isOnLoopback } from './listen.ts';

const localIroh = ({ irohUrl }: JsonObject) =>
  typeof irohUrl === 'string' && isOnLoopback(irohUrl) ? new URL(irohUrl) : undefined;

/** For a site that is built or exported, which has no sandbox in it. */
export function warningForUpload(config: JsonObject, file: string): string | undefined {
  const url = localIroh(config);
  if (!url) return undefined;
  return `${file} points at ${url.host}, and a site has no sandbox of its own. Sign in will work only on a machine that runs one there. Name a region and a client before you upload it.`;
}

/** The file is served as it is, since it may well mean a second sandbox. */
export function warningForPort(config: JsonObject, file: string, port: number): string | undefined {
  const url = localIroh(config);
  if (!url || Number(url.port || 443) === port) return undefined;
  return `${file} points at ${url.host}, but this server and its sandbox are on port ${port}. Unless another server runs there, Sign in will fail: change the port in "irohUrl" to ${port}, or remove the file.`;
}
