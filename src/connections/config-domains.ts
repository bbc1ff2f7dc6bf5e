import { asObject, parseJson } from '../iroh/json.ts';
import { readOwnDomains } from './config.ts';

/** The `ownDomains` of a config.json that may give no connection. `diagnoseConfig` reports those that are refused. */
export function ownDomainsIn(text = ''): string[] {
  try {
    return readOwnDomains(asObject(parseJson(text.trim())).ownDomains);
  } catch {
    return [];
  }
}
