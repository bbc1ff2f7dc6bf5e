import { readFile } from 'node:fs/promises';
import { connectionFromConfig, decodeConfig } from '../connections/config.ts';
import { refusalBy } from '../connections/config-diagnosis.ts';
import { whyNoObject } from '../connections/json-syntax.ts';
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

export async function readConfigJson(file: string): Promise<ConfigJson> {
  let bytes: Uint8Array;
  try {
    bytes = await readFile(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return { status: 'missing' };
    return { status: 'unreadable', problem: `cannot be read (${code})`, text: '' };
  }
  const text = decodeConfig(bytes);
  const config = parseJson(text.trim());
  if (isObject(config)) return { status: 'read', config, text };
  return { status: 'unreadable', problem: whyNoObject(text).problem, text };
}

/** The name of a field that holds a password, if there is one. */
export function passwordFieldIn(file: ConfigJson): string | undefined {
  if (file.status === 'missing') return undefined;
  const config = file.status === 'read' ? file.config : {};
  const refusal = refusalBy(() =>
    connectionFromSettings({ ...config, ...ANY_CLIENT, irohUrl: undefined, scopes: undefined }, ''),
  );
  return refusal?.field ?? PASSWORD_FIELD.exec(file.text)?.[1];
}

/** Why the app would refuse this config, if it would. */
export function problemWith(config: JsonObject): string | undefined {
  const refusal = refusalBy(() => connectionFromConfig(config));
  return refusal && `"${refusal.field}" ${refusal.problem}`;
}
