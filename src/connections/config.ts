import type { Connection } from '../iroh/connection.ts';
import { IrohError } from '../iroh/errors.ts';
import { asObject, isObject, type JsonObject, parseJson } from '../iroh/json.ts';
import { ConfigError, connectionFromSettings, wordsIn } from '../iroh/settings.ts';

export { ConfigError };

const SOURCE = 'config.json';
export const FIELDS = ['region', 'irohUrl', 'clientId', 'scopes', 'ownDomains', 'sandbox'];
const DOMAIN = /^[\p{L}\p{M}\p{N}_-]+(\.[\p{L}\p{M}\p{N}_-]+)*$/u;
const IPV4 = /^[\d.]+$/;
const LEADING_ZEROS = /\b0+\B/g;

/** In lower-case ASCII, without the `*.`, `@` or dots that people write around it. */
function readDomain(entry: unknown): string {
  const name = typeof entry === 'string' ? entry.replace(/^(\*?\.|@)|\.$/g, '') : '';
  if (DOMAIN.test(name) && URL.canParse(`https://${name}`)) {
    const { hostname } = new URL(`https://${name}`);
    // The URL parser makes an address of any number: 198.51.100 would become 198.51.0.100.
    if (!IPV4.test(hostname) || hostname === name.replace(LEADING_ZEROS, '')) return hostname;
  }
  const problem = `must be domains such as example.com, and ${JSON.stringify(entry)} is not one.`;
  throw new ConfigError('ownDomains', problem, SOURCE);
}

export const readOwnDomains = (value: unknown): string[] =>
  (wordsIn(value) ?? [value].flat().filter((entry) => typeof entry !== 'string')).map(readDomain);

/** Unknown fields are ignored. `diagnoseConfig` names those that look like a slip. */
export function connectionFromConfig(config: JsonObject): Connection {
  const connection = connectionFromSettings(config, SOURCE);
  const ownDomains = readOwnDomains(config.ownDomains);
  if (ownDomains.length) connection.ownDomains = ownDomains;
  if (config.sandbox === true) connection.sandbox = true;
  return connection;
}

/** Windows PowerShell writes UTF-16. JSON begins with an ASCII character, so two bytes tell. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  if (first === 0xfe || first === 0) return 'utf-16be';
  return 'utf-8';
}

export const decodeConfig = (bytes: Uint8Array) => new TextDecoder(encodingOf(bytes)).decode(bytes);

/**
 * Gives nothing for the HTML page that some hosts serve in place of a missing file. `onSuspect` gets the text of a
 * file with unknown or repeated fields or no client, for `diagnoseConfig`, which is too large to load with the page.
 */
export function parseConfig(bytes: Uint8Array, onSuspect?: (text: string) => void): Connection | undefined {
  const text = decodeConfig(bytes);
  if (text.trim().startsWith('<')) return undefined;
  const config = parseJson(text.trim());
  const fields = asObject(config);
  const hasUnknownField = Object.keys(fields).some((key) => !FIELDS.includes(key));
  const mayRepeatField = FIELDS.some((field) => text.split(`"${field}"`).length > 2);
  if (!fields.clientId || hasUnknownField || mayRepeatField) onSuspect?.(text);
  if (isObject(config)) return connectionFromConfig(config);
  // The parser's own message is left out: it can quote a password.
  throw new IrohError('setup', 'config.json is not a JSON object.');
}
