import * as oauth from 'oauth4webapi';
import { type IrohError, isFailure, statusOf, unreadableReply } from '../iroh/errors.ts';
import { asText, isObject } from '../iroh/json.ts';
import { retrying } from '../iroh/retry.ts';
import { readReply, type Send } from '../iroh/transport.ts';

export interface TokenEndpoint {
  url: string;
  clientId: string;
  /** Whether the client names itself in a Basic header as well as in the body. */
  basic: boolean;
}

export interface TokenReply {
  accessToken: string;
  /** In milliseconds. */
  lifetime?: number;
  refreshToken?: string;
  scope?: string;
  idToken?: string;
}

/** A request that was sent may have spent its code or token, so its reply is worth a long wait. */
const HEAR_OUT = 60_000;

/** The arguments that oauth4webapi's token requests begin and end with. */
function oauthArguments(send: Send, { url, clientId, basic }: TokenEndpoint) {
  const nameClient: oauth.ClientAuth = (_server, _client, body, headers) => {
    body.set('client_id', clientId);
    // RFC 6749 §4.1.3 wants the body alone; Cisco's demo sends the bare id, with no colon.
    if (basic) headers.set('authorization', `Basic ${btoa(clientId)}`);
  };
  const options: oauth.TokenEndpointRequestOptions = {
    [oauth.customFetch]: (address, init) => send(address, { ...init, timeout: HEAR_OUT }),
  };
  return [[{ issuer: url, token_endpoint: url }, { client_id: clientId }, nameClient], options] as const;
}

/**
 * oauth4webapi would refuse `"refresh_token": null` after the old token is spent, and would judge
 * an id token by the local clock. Nothing here trusts the id token, so the reply is read leniently.
 */
async function readTokens(response: Response): Promise<TokenReply> {
  const body = await readReply(response, isObject);
  const accessToken = asText(body.access_token);
  if (!accessToken || !/^bearer$/i.test(asText(body.token_type) ?? 'bearer')) throw unreadableReply();
  const seconds = Number(body.expires_in);
  return {
    accessToken,
    lifetime: seconds > 0 ? seconds * 1000 : undefined,
    refreshToken: asText(body.refresh_token),
    scope: asText(body.scope),
    idToken: asText(body.id_token),
  };
}

/** An OAuth error (RFC 6749 §5.2). IROH's codes are unknown, so any counts but those that mean "later". */
export const isRefusal = (error: unknown): error is IrohError =>
  (isFailure(error, 'rejected') || isFailure(error, 'missing-scope')) &&
  [400, 401, 403].includes(error.details.status ?? 0) &&
  !/^(|server_error|temporarily_unavailable|slow_down)$/.test(error.details.code ?? '');

export async function requestRefresh(send: Send, endpoint: TokenEndpoint, refreshToken: string) {
  const [client, options] = oauthArguments(send, endpoint);
  return readTokens(await oauth.refreshTokenGrantRequest(...client, refreshToken, options));
}

const rejectsClient = (error: unknown) =>
  isFailure(error, 'rejected') &&
  (error.details.status === 401 || /client|header|^(invalid_request|)$/.test(error.details.code ?? ''));

/** A header that CORS forbids looks like a network failure. */
export const gotNoReply = (error: unknown) => isFailure(error, 'unavailable') && !error.details.status;

/** These say that the code was not looked at. After any other fault it may be spent. */
const asksToWait = (error: unknown) => statusOf(error) === 503 || statusOf(error) === 429;

/** Tries the other way of naming the client, once, if the first is turned down. Gives the way that worked. */
export async function exchangeCode(
  send: Send,
  preferred: TokenEndpoint,
  ...request: [callback: URLSearchParams, redirectUri: string, verifier: string]
) {
  async function attempt(endpoint: TokenEndpoint) {
    const [client, options] = oauthArguments(send, endpoint);
    const exchange = () => oauth.authorizationCodeGrantRequest(...client, ...request, options);
    return { endpoint, response: await retrying(exchange, undefined, asksToWait) };
  }
  const { endpoint, response } = await attempt(preferred).catch((first) => {
    if (!rejectsClient(first) && !(preferred.basic && gotNoReply(first))) throw first;
    return attempt({ ...preferred, basic: !preferred.basic }).catch((second) => {
      // If the first reply was lost, the code is spent, and a refusal now only follows from that.
      const followsFromFirst = rejectsClient(second) || (gotNoReply(first) && isRefusal(second));
      throw followsFromFirst ? first : second;
    });
  });
  return { endpoint, reply: await readTokens(response) };
}
