import { unreadableReply } from './errors.ts';
import { asText, isObject } from './json.ts';
import { covers } from './scopes.ts';
import { type IrohFetch, postJson, readReply } from './transport.ts';

export const CLIENTS_PATH = '/iroh/oauth2-clients/clients';

/** An OAuth2 client as IROH describes one. */
export interface ClientModel {
  name: string;
  description: string;
  scopes: string[];
  redirects: string[];
  grants: string[];
  'client-type': 'public' | 'confidential';
  availability: 'user' | 'org' | 'everyone';
  'allow-partial-user-scopes?'?: boolean;
  audiences?: string[];
  'access-token-lifetime-in-sec'?: number;
  'refresh-token-lifetime-in-sec'?: number;
}

/** Why an IROH administrator must approve this client before it can be used. */
export function approvalReasons(client: ClientModel): string[] {
  const access = client['access-token-lifetime-in-sec'];
  const refresh = client['refresh-token-lifetime-in-sec'];
  return [
    client['client-type'] === 'public' && 'It is a public client.',
    client.availability === 'everyone' && 'It is available to everyone.',
    ...client.redirects.map((uri) => !/^https:\/\//i.test(uri) && `The redirect ${uri} is not HTTPS.`),
    access !== undefined && `It sets the access token’s lifetime (${access} s).`,
    refresh !== undefined && `It sets the refresh token’s lifetime (${refresh} s).`,
  ].filter((reason) => reason !== false);
}

/** A client cannot have scopes that its creator lacks. No user holds openid, and none needs to. */
export const scopesBeyond = (userScopes: string[], client: Pick<ClientModel, 'scopes'>) =>
  client.scopes.filter((scope) => scope !== 'openid' && !covers(userScopes, scope));

/** A new client. A public one cannot be used until it is approved. */
export interface CreatedClient {
  id: string;
  approved: boolean;
  approvalStatus?: string;
}

/** Registers a client with IROH. It needs the `oauth` scope, and is sent once. */
export async function createClient(fetch: IrohFetch, client: ClientModel): Promise<CreatedClient> {
  const reply = await fetch(CLIENTS_PATH, postJson(client, { once: true }));
  const created = await readReply(reply, isObject);
  const id = asText(created.id);
  if (!id) throw unreadableReply();
  return {
    id,
    approved: created['approved?'] === true,
    approvalStatus: asText(created['approval-status']),
  };
}
