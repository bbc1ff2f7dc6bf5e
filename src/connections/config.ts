import type { Connection } from '../iroh/connection.ts';
import { IrohError } from '../iroh/errors.ts';
import { asText, isObject, type JsonObject, parseJson } from '../iroh/json.ts';
import { ConfigError, connectionFromSettings, wordsIn } from '../iroh/settings.ts';

export { ConfigError };

const SOURCE = 'config.json';
const FIELDS = ['region', 'irohUrl', 'clientId', 'scopes', 'ownDomains'];
const DOMAIN = /^[\p{L}\p{M}\p{N}_-]+(\.[\p{L}\p{M}\p{N}_-]+)*$/u;
const IPV4 = /^[\d.]+$/;
const LEADING_ZEROS = /\b0+\B/g;

function notADomain(entry: unknown): never {
  const problem = `must be domains such as example.com, and ${JSON.stringify(entry)} is not one.`;
  throw new ConfigError('ownDomains', problem, SOURCE);
}

/** In lower-case ASCII, without the `*.`, `@` or dots that people write around it. */
function readDomain(entry: string): string {
  const name = entry.replace(/^(\*?\.|@)|\.$/g, '');
  if (!DOMAIN.test(name) || !URL.canParse(`https://${name}`)) notADomain(entry);
  const { hostname } = new URL(`https://${name}`);
  // The URL parser makes an address of any number: 198.51.100 would become 198.51.0.100.
  if (IPV4.test(hostname) && hostname !== name.replace(LEADING_ZEROS, '')) notADomain(entry);
  return hostname;
}

export function readOwnDomains(value: unknown): string[] {
  const words = wordsIn(value) ?? notADomain([value].flat().find((entry) => typeof entry !== 'string'));
  return words.map(readDomain);
}

/** Unknown fields are ignored, unless they look like a slip for a known one. */
export function connectionFromConfig(config: JsonObject): Connection {
  const loosely = (key: string) => key.toLowerCase().replace(/[\W_]|s$/g, '');
  for (const key of Object.keys(config)) {
    const meant = FIELDS.find((field) => field !== key && loosely(field) === loosely(key));
    if (meant) throw new ConfigError(key, `should be spelled "${meant}".`, SOURCE);
  }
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

/** Gives nothing for the HTML page that some hosts serve in place of a missing file. */
export function parseConfig(bytes: Uint8Array): Connection | undefined {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).trim();
  if (text.startsWith('<')) return undefined;
  const config = parseJson(text);
  if (isObject(config)) return connectionFromConfig(config);
  // The parser's own message is left out: it can quote a password.
  const problem = asText(text)
    ? 'is not a JSON object. Check its quotes and commas.'
    : 'is empty. Fill it in or remove it.';
  throw new IrohError('setup', `config.json ${problem}`);
}
