import type { Connection } from '../iroh/connection.ts';
import { asObject, isObject, type JsonObject, parseJson } from '../iroh/json.ts';
import { ConfigError, connectionFromConfig, FIELDS, readOwnDomains } from './config.ts';
import { findRepeatedKeys, whyNoObject } from './json-syntax.ts';
import { findNearMisses, type NearMiss } from './near-miss.ts';

const CONNECTION_FIELDS = ['region', 'irohUrl', 'clientId', 'scopes'];

/** A site with no client may still name its own domains. */
export const hasDomainsAlone = (config: JsonObject) =>
  !!config.ownDomains && !CONNECTION_FIELDS.some((field) => field in config);

const CONSEQUENCES: Record<string, string> = {
  ownDomains: 'it is ignored, and the names in it are not held back from modules',
  scopes: 'it is ignored, and its scopes are not asked for',
};

function describeNearMiss({ key, field }: NearMiss, config: JsonObject): string {
  const remedy = config[field]
    ? `If you meant "${field}", move its value there.`
    : `Did you mean "${field}"?`;
  return `config.json: ${JSON.stringify(key)} is not a field, so ${CONSEQUENCES[field] ?? 'it is ignored'}. ${remedy}`;
}

const describeRepeat = (field: string) =>
  `config.json: "${field}" stands more than once, and only the last counts. Make them one.`;

const describeNested = (key: string) =>
  `config.json: "ownDomains" stands inside ${JSON.stringify(key)}, so ${CONSEQUENCES.ownDomains}. Move it to the top level.`;

/** Returns what the file seems to set, and does not: near misses, repeated fields, and own domains inside another field. */
export function describeIgnored(config: JsonObject, text: string): string[] {
  const nesting = config.ownDomains
    ? []
    : Object.keys(config).filter((key) => asObject(config[key]).ownDomains);
  return [
    ...findNearMisses(config).map((nearMiss) => describeNearMiss(nearMiss, config)),
    ...findRepeatedKeys(text)
      .filter((key) => FIELDS.includes(key))
      .map(describeRepeat),
    ...nesting.map(describeNested),
  ];
}

function describeNonObject(text: string): string {
  const { problem, advice } = whyNoObject(text);
  return `config.json ${problem}. ${advice}`;
}

export function refusalBy(read: () => unknown): ConfigError | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof ConfigError) return error;
    throw error;
  }
}

/** A missing host is reported under `region`, though `irohUrl` would do as well. */
function explains({ field }: NearMiss, refusal: ConfigError, config: JsonObject): boolean {
  const isSameField = field === refusal.field || (field === 'irohUrl' && refusal.field === 'region');
  return isSameField && !config[refusal.field];
}

/** A file with `ownDomains` and no connection serves Read a mail. Its domains reach no connection. */
function diagnoseDomainsAlone(config: JsonObject, inUse?: Connection): string[] {
  const refusal = refusalBy(() => readOwnDomains(config.ownDomains));
  if (refusal) return [refusal.message];
  const lacking = readOwnDomains(config.ownDomains).filter((domain) => !inUse?.ownDomains?.includes(domain));
  if (!inUse || !lacking.length) return [];
  const problem = `config.json names no connection, so its "ownDomains" apply only to Read a mail. With this connection, these are not held back from modules: ${lacking.join(', ')}. Add them to it on Setup.`;
  return [problem];
}

/** Returns the problems in the text of a config.json, fit to show, gravest first. `inUse` is the tab's connection. */
export function diagnoseConfig(text: string, inUse?: Connection): string[] {
  const config = parseJson(text.trim());
  if (!isObject(config)) return [describeNonObject(text)];
  const nearMisses = findNearMisses(config);
  const problems = describeIgnored(config, text);
  const refusal = refusalBy(() => connectionFromConfig(config));
  if (!refusal) return problems;
  if (nearMisses.some((nearMiss) => explains(nearMiss, refusal, config))) {
    return ['config.json gives no connection.', ...problems];
  }
  // A connection with no name came from an earlier config.json, and has gone from this one.
  const hasLostConnection = inUse && !inUse.name;
  if (hasDomainsAlone(config) && refusal.field === 'region' && !problems.length && !hasLostConnection) {
    return diagnoseDomainsAlone(config, inUse);
  }
  return [refusal.message, ...problems];
}
