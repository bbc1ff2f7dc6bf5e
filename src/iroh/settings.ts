import type { Connection } from './connection.ts';
import { IrohError } from './errors.ts';
import type { JsonObject } from './json.ts';
import { REGIONS } from './regions.ts';
import { isScope, splitScopes } from './scopes.ts';

const DEFAULT_SCOPES = ['profile', 'inspect'];

export class ConfigError extends IrohError {
  constructor(
    readonly field: string,
    readonly problem: string,
    source: string,
  ) {
    super('setup', `${source}: "${field}" ${problem}`);
  }
}

/** A list, or one string with spaces or commas. Nothing if it holds anything but text. */
export function wordsIn(value: unknown): string[] | undefined {
  const parts = [value ?? []].flat();
  return parts.every((part) => typeof part === 'string') ? splitScopes(parts.join(' ')) : undefined;
}

/** Checks the host, client and scopes wherever they come from; `source` names that place in messages. */
export function connectionFromSettings(settings: JsonObject, source: string): Connection {
  const wrong = (field: string, problem: string) => new ConfigError(field, problem, source);

  /** An empty field is as good as a missing one. */
  function text(field: string): string {
    const value = settings[field] ?? '';
    if (typeof value !== 'string') throw wrong(field, 'must be a string.');
    return value.trim();
  }

  function host(): string {
    const region = text('region').toLowerCase();
    const address = text('irohUrl');
    const regionUrl = Object.entries(REGIONS).find(([name]) => name === region)?.[1];
    if (regionUrl && !address) return regionUrl;
    if (!regionUrl && (region || !address)) throw wrong('region', 'must be us, eu or apjc.');
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (url?.protocol !== 'https:' || url.href.replace(/\/+$/, '') !== url.origin) {
      throw wrong('irohUrl', 'must be an HTTPS origin, with no path.');
    }
    if (regionUrl && regionUrl !== url.origin) throw wrong('irohUrl', 'contradicts "region". Keep one.');
    return url.origin;
  }

  const secret = Object.keys(settings).find((name) => /password|secret/i.test(name) && settings[name]);
  if (secret) {
    throw wrong(
      secret,
      'is refused: every visitor could read a client password. Remove it, treat it as leaked, and use a public client.',
    );
  }
  const irohUrl = host();
  const clientId = text('clientId');
  if (!/^[!-~]+$/.test(clientId)) throw wrong('clientId', 'must be the client’s id, as IROH gave it.');
  const scopes = wordsIn(settings.scopes);
  if (!scopes?.every(isScope)) throw wrong('scopes', 'must be scopes such as profile or enrich:read.');
  return { irohUrl, clientId, scopes: scopes.length ? scopes : DEFAULT_SCOPES };
}
