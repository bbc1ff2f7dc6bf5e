const SECRET_FIELDS = ['code', 'code_verifier', 'refresh_token'];

export const REMOVED = '[token removed]';

/** Text shaped like a JWT, whoever it belongs to. */
export const scrubTokens = (text: string) => text.replace(/eyJ[\w.-]{16,}/g, REMOVED);

/**
 * Narrower than `scrubTokens`, for the user's own text. A JWT has a header and then claims, whereas a link's
 * `?d=eyJ…` is one piece of JSON in base64.
 */
export const removeJwts = (text: string) =>
  text.replace(/eyJ[\w.-]{16,}/g, (found) => (found.includes('.eyJ') ? REMOVED : found));

/** A request with shell-style placeholders in place of its secrets. */
export interface MaskedRequest {
  headers: Record<string, string>;
  /** Form fields, or JSON text. */
  body?: [string, string][] | string;
}

const BEARER_TOKEN = /(?<=^Bearer ).+/;

/** Gives the function that takes this request's secrets out of whatever the server echoes. */
export function scrubberFor({ headers, body }: RequestInit) {
  const token = new Headers(headers).get('authorization')?.match(BEARER_TOKEN)?.[0];
  const fields = body instanceof URLSearchParams ? SECRET_FIELDS.map((name) => body.get(name)) : [];
  return (text: string) => {
    let rest = text;
    for (const secret of [token, ...fields]) if (secret) rest = rest.replaceAll(secret, REMOVED);
    return scrubTokens(rest);
  };
}

export function maskRequest(init: RequestInit): [MaskedRequest, scrub: (text: string) => string] {
  const headers = Object.fromEntries(new Headers(init.headers));
  headers.authorization &&= headers.authorization.replace(BEARER_TOKEN, () => '$ACCESS_TOKEN');
  const body =
    init.body instanceof URLSearchParams
      ? [...init.body].map(([name, value]): [string, string] => [
          name,
          SECRET_FIELDS.includes(name) ? `$${name.toUpperCase()}` : value,
        ])
      : init.body
        ? removeJwts(init.body.toString())
        : undefined;
  return [{ headers, body }, scrubberFor(init)];
}
