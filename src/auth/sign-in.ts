import * as oauth from 'oauth4webapi';
import { decodeClaims, type Identity, identityFromToken } from '../iroh/claims.ts';
import { type Connection, connectionKey } from '../iroh/connection.ts';
import { IrohError, isFailure } from '../iroh/errors.ts';
import { asText } from '../iroh/json.ts';
import { endpoint, fetchMetadata } from '../iroh/metadata.ts';
import { identityFromWhoami, whoami } from '../iroh/profile.ts';
import { scrubTokens } from '../iroh/secrets.ts';
import { bearerFetch } from './authorized-fetch.ts';
import { applyReply } from './grant.ts';
import type { Keeper } from './keeper.ts';
import { type PendingSignIn, type SignInOptions, savePending } from './pending.ts';
import { type Platform, refreshLock } from './platform.ts';
import { keepsKeys } from './seal.ts';
import { fieldsOf, putRecord } from './store.ts';
import { exchangeCode, isRefusal, type TokenEndpoint } from './token-endpoint.ts';

const clientAuthKey = (connection: Connection) => `client-auth ${connectionKey(connection)}`;

/** Gives the address to send the user to. It throws first if the sign-in could not be finished here. */
export async function beginSignIn(
  { store, send }: Platform,
  connection: Connection,
  options: SignInOptions,
): Promise<string> {
  const { irohUrl, clientId, scopes } = connection;
  const { basic = true } = fieldsOf<TokenEndpoint>(await store.get(clientAuthKey(connection)));
  const metadata = await fetchMetadata(send, irohUrl);
  const url = new URL(endpoint(metadata, irohUrl, 'authorization_endpoint'));
  const state = oauth.generateRandomState();
  const verifier = oauth.generateRandomCodeVerifier();
  await savePending(store, state, {
    ...options,
    connection,
    verifier,
    endpoint: { url: endpoint(metadata, irohUrl, 'token_endpoint'), clientId, basic },
    issuer: asText(metadata.issuer),
    sendsIssuer: metadata.authorization_response_iss_parameter_supported === true,
  });
  const query = {
    response_type: 'code',
    client_id: clientId,
    redirect_uri: options.redirectUri,
    scope: scopes.join(' '),
    state,
    code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
  };
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  return url.href;
}

function refusal(code = '', reason = code) {
  const fromSetup = /client|scope|redirect|approv|request|unsupported/i.test(code);
  const advice = fromSetup
    ? 'The client may be unapproved, or registered with other scopes or another redirect.'
    : 'You can try again.';
  const what = code === 'access_denied' ? 'Access was denied' : 'IROH refused the sign-in';
  return new IrohError(fromSetup ? 'setup' : 'sign-in', `${what} (${reason}). ${advice}`);
}

function checkCallback({ issuer, sendsIssuer, connection }: PendingSignIn, callback: URLSearchParams) {
  const error = callback.get('error');
  if (error) {
    const reason = [error, callback.get('error_description')].filter(Boolean).join(': ');
    throw refusal(error, scrubTokens(reason).slice(0, 300));
  }
  try {
    // Without metadata there is no issuer to compare; the state still binds the reply to its host.
    const server = {
      issuer: issuer ?? callback.get('iss') ?? connection.irohUrl,
      authorization_response_iss_parameter_supported: sendsIssuer,
    };
    // The state was checked by finding the pending sign-in under it.
    const checked = oauth.validateAuthResponse(
      server,
      { client_id: connection.clientId },
      callback,
      oauth.skipStateCheck,
    );
    if (checked.getAll('code').length === 1 && checked.get('code')) return checked;
  } catch {
    // oauth4webapi's error holds the code, so it is not passed on.
  }
  throw new IrohError(
    'sign-in',
    'The reply to the sign-in has no code, or names another issuer. You can try again.',
  );
}

async function subjectOf({ send }: Platform, irohUrl: string, accessToken: string) {
  let identity: Identity = identityFromToken(accessToken);
  if (!identity.userId) {
    identity = await whoami(bearerFetch(send, irohUrl, accessToken)).then(identityFromWhoami, () => ({}));
  }
  return identity.userId && `${identity.userId} ${identity.orgId ?? ''}`;
}

export async function finishSignIn(
  platform: Platform,
  keeper: Keeper,
  pending: PendingSignIn,
  callback: URLSearchParams,
): Promise<void> {
  const { connection, redirectUri, verifier } = pending;
  const checked = checkCallback(pending, callback);
  const [start, { endpoint, reply }] = await Promise.all([
    keeper.sync(),
    exchangeCode(platform.send, pending.endpoint, checked, redirectUri, verifier),
    // Sealing needs to know, and finding out costs no time while the request is under way.
    keepsKeys(platform.store).catch(() => {}),
  ]).catch((error) => {
    if (isRefusal(error)) throw refusal(error.details.code, error.details.reason);
    throw isFailure(error, 'rejected') ? new IrohError('setup', error.message) : error;
  });
  const codeClaims = decodeClaims(checked.get('code') ?? '');
  const grant = applyReply({ endpoint, scopes: connection.scopes, codeClaims }, reply);
  const subject = await subjectOf(platform, connection.irohUrl, grant.accessToken);
  const before = await keeper.sync().catch(() => start);
  await keeper.commit(
    {
      grant,
      subject,
      owner: (subject && subject === before.subject && before.owner) || crypto.randomUUID(),
      usedAt: pending.remember ? undefined : Date.now(),
    },
    // A sign-out made while the code was being exchanged stands.
    (stored) => stored.reason !== 'signed-out' || stored.revision === start.revision,
  );
  // Whoever holds the lock now is refreshing tokens that are gone, and may be frozen.
  platform.lock(refreshLock(connectionKey(connection)), { steal: true }).then(
    (release) => release(),
    () => {},
  );
  if (endpoint.basic !== pending.endpoint.basic) {
    await putRecord(platform.store, clientAuthKey(connection), { basic: endpoint.basic }).catch(() => {});
  }
}
