import { readFile } from 'node:fs/promises';
import { ConfigError, connectionFromConfig } from '../connections/config.ts';
import { isObject, type JsonObject, parseJson } from '../iroh/json.ts';
import { connectionFromSettings } from '../iroh/settings.ts';

/** The fields of config.json that the command's options set. */
export interface ConfigFields {
  region?: string;
  clientId?: string;
  scopes?: string[];
  ownDomains?: string[];
}

/** Stands in for the client where only the other fields are to be checked. */
export const ANY_CLIENT = { region: 'us', clientId: 'client' };

/** Finds a client's password at any depth, and in a file that is not valid JSON. */
const PASSWORD_FIELD = /"(password|client[_-]?(?:password|secret))"\s*:\s*"[^"]/i;

export type ConfigJson =
  | { status: 'missing' }
  | { status: 'unreadable'; problem: string; text: string }
  | { status: 'read'; config: JsonObject; text: string };

/** Windows PowerShell writes UTF-16. JSON begins with an ASCII character, so two bytes tell. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  if (first === 0xfe || first === 0) return 'utf-16be';
  return 'utf-8';
}

export async function readConfigJson(file: string): Promise<ConfigJson> {
  let bytes: Uint8Array;
  try {
    bytes = await readFile(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return { status: 'missing' };
    return { status: 'unreadable', problem: `cannot be read (${code})`, text: '' };
  }
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).trim();
  const config = parseJson(text);
  if (isObject(config)) return { status: 'read', config, text };
  // The parser's own message is left out: it can quote a password.
  return { status: 'unreadable', problem: text ? 'is not a JSON object' : 'is empty', text };
}

/** The name of a field that holds a password, if there is one. */
export function passwordFieldIn(file: ConfigJson): string | undefined {
  if (file.status === 'missing') return undefined;
  try {
    const config = file.status === 'read' ? file.config : {};
    connectionFromSettings({ ...config, ...ANY_CLIENT, irohUrl: undefined, scopes: undefined }, '');
  } catch (error) {
    if (error instanceof ConfigError) return error.field;
    throw error;
  }
  return PASSWORD_FIELD.exec(file.text)?.[1];
}

/** Why the app would refuse this config, if it would. */
export function problemWith(config: JsonObject): string | undefined {
  try {
    connectionFromConfig(config);
    return undefined;
  } catch (error) {
    if (error instanceof ConfigError) return `"${error.field}" ${error.problem}`;
    throw error;
  }
}
