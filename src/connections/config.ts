import type { Connection } from '../iroh/connection.ts';
import { IrohError } from '../iroh/errors.ts';
import { asText, isObject, type JsonObject, parseJson } from '../iroh/json.ts';
import { REGIONS } from '../iroh/regions.ts';
import { isScope, splitScopes } from '../iroh/scopes.ts';

const FIELDS = ['region', 'irohUrl', 'clientId', 'scopes'];

const DEFAULT_SCOPES = ['profile', 'inspect'];

export class ConfigError extends IrohError {
  constructor(
    readonly field: string,
    readonly problem: string,
  ) {
    super('setup', `config.json: "${field}" ${problem}`);
  }
}

/** An empty field is as good as a missing one. */
function textField(config: JsonObject, field: string): string {
  const value = config[field] ?? '';
  if (typeof value !== 'string') throw new ConfigError(field, 'must be a string.');
  return value.trim();
}

function readHost(config: JsonObject): string {
  const region = textField(config, 'region').toLowerCase();
  const address = textField(config, 'irohUrl');
  const regionUrl = Object.entries(REGIONS).find(([name]) => name === region)?.[1];
  if (regionUrl && !address) return regionUrl;
  if (!regionUrl && (region || !address)) throw new ConfigError('region', 'must be us, eu or apjc.');
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== 'https:' || url.href.replace(/\/+$/, '') !== url.origin) {
    throw new ConfigError('irohUrl', 'must be an HTTPS origin, with no path.');
  }
  if (regionUrl && regionUrl !== url.origin)
    throw new ConfigError('irohUrl', 'contradicts "region". Keep one.');
  return url.origin;
}

function readScopes(value: unknown): string[] {
  const parts = [value ?? []].flat();
  const scopes = splitScopes(parts.join(' '));
  if (parts.some((part) => typeof part !== 'string') || !scopes.every(isScope)) {
    throw new ConfigError('scopes', 'must be scopes such as profile or enrich:read.');
  }
  return scopes.length ? scopes : DEFAULT_SCOPES;
}

function refusePassword(config: JsonObject): void {
  const field = Object.keys(config).find((key) => /password|secret/i.test(key) && config[key]);
  if (field) {
    throw new ConfigError(
      field,
      'is refused: every visitor could read a client password. Remove it, treat it as leaked, and use a public client.',
    );
  }
}

/** Unknown fields are ignored, unless they look like a slip for a known one. */
export function connectionFromConfig(config: JsonObject): Connection {
  refusePassword(config);
  const loosely = (key: string) => key.toLowerCase().replace(/[\W_]|s$/g, '');
  for (const key of Object.keys(config)) {
    const meant = FIELDS.find((field) => field !== key && loosely(field) === loosely(key));
    if (meant) throw new ConfigError(key, `should be spelled "${meant}".`);
  }
  const irohUrl = readHost(config);
  const clientId = textField(config, 'clientId');
  if (!/^[!-~]+$/.test(clientId))
    throw new ConfigError('clientId', 'must be the client’s id, as IROH gave it.');
  return {
    irohUrl,
    clientId,
    scopes: readScopes(config.scopes),
    ...(config.sandbox === true && { sandbox: true }),
  };
}

/** Gives nothing for the HTML page that some hosts serve in place of a missing file. */
export function parseConfig(bytes: Uint8Array): Connection | undefined {
  // Windows PowerShell writes UTF-16. The decoder drops a byte-order mark.
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0
      ? 'utf-16le'
      : bytes[0] === 0xfe || bytes[0] === 0
        ? 'utf-16be'
        : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes).trim();
  if (text.startsWith('<')) return undefined;
  const config = parseJson(text);
  if (isObject(config)) return connectionFromConfig(config);
  // The parser's own message is left out: it can quote a password.
  const problem = asText(text)
    ? 'is not a JSON object. Check its quotes and commas.'
    : 'is empty. Fill it in or remove it.';
  throw new IrohError('setup', `config.json ${problem}`);
}
