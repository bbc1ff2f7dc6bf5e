import { toCurl } from '../../iroh/curl.ts';
import { REMOVED } from '../../iroh/secrets.ts';
import type { LoggedRequest } from '../../iroh/transport.ts';

export interface CurlCommand {
  text: string;
  /** It needs a secret that the app does not give out. */
  isTemplate: boolean;
  /** What to fill in, or how it differs from the request that was sent. */
  caveat?: string;
}

/** By the form field that holds the secret. */
const TO_FILL_IN = new Map([
  ['code', 'Set $CODE and $CODE_VERIFIER from a sign-in of your own, since a code works only once.'],
  ['refresh_token', 'Set $REFRESH_TOKEN to one of your own, since this app never gives out its own.'],
]);

export function curlCommand(request: LoggedRequest, removeTokens: (text: string) => string): CurlCommand {
  if (typeof request.body === 'string') {
    const body = removeTokens(request.body);
    const caveat = body.includes(REMOVED)
      ? `The command’s body is changed: it has ${REMOVED} in place of each token.`
      : undefined;
    return { text: toCurl({ ...request, body }), isTemplate: false, caveat };
  }
  const toFillIn = request.body?.map(([name]) => TO_FILL_IN.get(name)).find(Boolean);
  return {
    text: toCurl(request),
    isTemplate: !!toFillIn,
    caveat: toFillIn && `The command is a template. ${toFillIn}`,
  };
}
