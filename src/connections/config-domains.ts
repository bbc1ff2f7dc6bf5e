import { asObject, type JsonObject, parseJson } from '../iroh/json.ts';
import { readOwnDomains } from './config.ts';

const CONNECTION_FIELDS = ['region', 'irohUrl', 'clientId', 'scopes'];

/** A site with no client may still name its own domains. */
export const hasDomainsAlone = (config: JsonObject) =>
  !!config.ownDomains && !CONNECTION_FIELDS.some((field) => field in config);

/** The `ownDomains` of a config.json that may give no connection. `diagnoseConfig` reports those that are refused. */
export function ownDomainsIn(text = ''): string[] {
  try {
    return readOwnDomains(asObject(parseJson(text.trim())).ownDomains);
  } catch {
    return [];
  }
}
