import { connectionFromConfig } from '../connections/config.ts';
import { describeIgnored, hasDomainsAlone } from '../connections/config-diagnosis.ts';
import { ownDomainsIn } from '../connections/config-domains.ts';
import { findRepeatedKeys } from '../connections/json-syntax.ts';
import type { JsonObject } from '../iroh/json.ts';
import {
  ANY_CLIENT,
  type ConfigFields,
  type ConfigJson,
  passwordFieldIn,
  problemWith,
  readConfigJson,
} from './config-json.ts';
import { warningForUpload } from './config-warnings.ts';

export interface ConfigUpdate {
  /** The new content. Without it, the file stays as it is. */
  text?: string;
  /** What the user should be told. */
  notices: string[];
}

export const refusal = (problem: string) => new Error(`${problem} Nothing was written.`);

function hasRoundedNumber(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return typeof value === 'object' && value !== null && Object.values(value).some(hasRoundedNumber);
}

/** The fields of the file, if all of them can be written back unchanged. */
function fieldsToKeep(existing: ConfigJson, file: string): JsonObject {
  if (existing.status === 'missing') return {};
  if (existing.status === 'unreadable')
    throw refusal(`${file} ${existing.problem}, so its fields cannot be kept. Correct it, or remove it.`);
  if (existing.text.includes('\ufffd'))
    throw refusal(`${file} has characters that cannot be decoded. Save it as UTF-8.`);
  if (hasRoundedNumber(existing.config))
    throw refusal(`${file} has a number too large to be kept exactly. Put it in quotes.`);
  const [repeated] = findRepeatedKeys(existing.text);
  if (repeated !== undefined)
    throw refusal(
      `${file} has ${JSON.stringify(repeated)} more than once, and only one can be kept. Make them one.`,
    );
  return existing.config;
}

/** The fields that are untrue once the client is in this region. */
function contradictedFields({ irohUrl, sandbox }: JsonObject, { region, clientId }: ConfigFields): string[] {
  if (!region) return [];
  const contradicted = problemWith({ region, clientId, irohUrl }) ? ['irohUrl'] : [];
  return sandbox ? [...contradicted, 'sandbox'] : contradicted;
}

function droppedDomains(existing: ConfigJson, newText: string): string[] {
  const kept = ownDomainsIn(newText);
  const old = existing.status === 'read' ? ownDomainsIn(existing.text) : [];
  return old.filter((domain) => !kept.includes(domain));
}

const problemForSite = (config: JsonObject) =>
  problemWith(hasDomainsAlone(config) ? { ...config, ...ANY_CLIENT } : config);

const warningForSite = (config: JsonObject, file: string) =>
  hasDomainsAlone(config)
    ? `${file} names no client, so its own domains do not reach the connections that users save in Setup. Add --region and --client-id to hold them back for everyone.`
    : warningForUpload(config, file);

/** For a file that the export does not change. */
function warningAbout(existing: ConfigJson, file: string): string | undefined {
  if (existing.status === 'missing') return undefined;
  const intro = `${file} was left as it is, but the site cannot use it:`;
  if (existing.status === 'unreadable') return `${intro} it ${existing.problem}. Correct it, or remove it.`;
  const problem = problemForSite(existing.config);
  return problem ? `${intro} ${problem}` : warningForSite(existing.config, file);
}

/** Works out the export's config.json: the fields given, and all others that the file has. It writes nothing. */
export async function planConfigUpdate(file: string, fields: ConfigFields): Promise<ConfigUpdate> {
  const existing = await readConfigJson(file);
  const password = passwordFieldIn(existing);
  if (password) {
    throw refusal(
      `${file} has "${password}", which every visitor could read. Remove it, treat it as leaked, and use a public client.`,
    );
  }
  if (!Object.keys(fields).length) {
    const warning = warningAbout(existing, file);
    const ignored = existing.status === 'read' ? describeIgnored(existing.config, existing.text) : [];
    return { notices: warning ? [warning, ...ignored] : ignored };
  }

  const old = fieldsToKeep(existing, file);
  const config: JsonObject = { ...old, ...fields };
  const removed = contradictedFields(old, fields);
  for (const field of removed) delete config[field];
  if (fields.scopes && !config.clientId)
    throw refusal(`--scopes needs a client, and ${file} names none. Add --region and --client-id.`);
  const problem = problemForSite(config);
  if (problem) throw refusal(`${file}: ${problem}`);
  if (existing.status === 'missing' && fields.clientId) config.scopes = connectionFromConfig(config).scopes;

  const kept = Object.keys(config).filter(
    (field) => Object.hasOwn(old, field) && !Object.hasOwn(fields, field),
  );
  const text = `${JSON.stringify(config, null, 2)}\n`;
  const dropped = droppedDomains(existing, text);
  const notices = [
    kept.length > 0 && `Kept in config.json: ${kept.join(', ')}.`,
    removed.length > 0 && `Removed from config.json, as --region replaces it: ${removed.join(', ')}.`,
    dropped.length > 0 &&
      `No longer in ownDomains, as --own-domains replaces the list: ${dropped.join(', ')}.`,
    warningForSite(config, file),
    ...describeIgnored(config, text),
  ].filter((notice) => typeof notice === 'string');
  return { text, notices };
}
