import type { Connection } from '../iroh/connection.ts';
import { regionOf } from '../iroh/regions.ts';

/** What the app asks for when nothing else is said at set-up: enough for every page. */
export const FULL_SCOPES = ['profile', 'inspect', 'enrich:read'];

export function toConfigFile({ irohUrl, clientId, scopes, ownDomains, sandbox }: Connection): string {
  const region = regionOf(irohUrl);
  return `${JSON.stringify({ ...(region ? { region } : { irohUrl }), clientId, scopes, ownDomains, sandbox }, null, 2)}\n`;
}
