import type { Identity } from './claims.ts';
import { asObject, asText, isObject, type JsonObject } from './json.ts';
import { type IrohFetch, readReply } from './transport.ts';

/** Kept whole, since fields come and go. */
export type Whoami = JsonObject;

/** The signed-in user and their organization. */
export const whoami = async (fetch: IrohFetch): Promise<Whoami> =>
  readReply(await fetch('/iroh/profile/whoami'), isObject);

/** Picks the names and ids out of a `whoami` reply. */
export function identityFromWhoami(profile: Whoami = {}): Identity {
  const user = asObject(profile.user);
  const org = asObject(profile.org);
  return {
    userId: asText(user['user-id']),
    orgId: asText(org.id),
    name: asText(user['user-name']) ?? asText(user['user-nick']) ?? asText(user['user-email']),
    orgName: asText(org.name),
  };
}
