const SECRET_FIELDS = ['code', 'code_verifier', 'refresh_token'];

export const REMOVED = '[token removed]';

/** Text shaped like a JWT, whoever it belongs to. */
export const scrubTokens = (text: string) => text.replace(/eyJ[\w.-]{16,}/g, REMOVED);

/** A request with shell-style placeholders in place of its secrets. */
export interface MaskedRequest {
  headers: Record<string, string>;
  /** Form fields, or JSON text. */
  body?: [string, string][] | string;
}

/** Also gives the function that takes this request's secrets out of whatever the server echoes. */
export function maskRequest(init: RequestInit): [MaskedRequest, scrub: (text: string) => string] {
  const secrets: string[] = [];
  const hide = (secret: string, name: string) => {
    secrets.push(secret);
    return `$${name.toUpperCase()}`;
  };
  const headers = Object.fromEntries(new Headers(init.headers));
  headers.authorization &&= headers.authorization.replace(/(?<=^Bearer ).+/, (token) =>
    hide(token, 'access_token'),
  );
  const body =
    init.body instanceof URLSearchParams
      ? [...init.body].map(([name, value]): [string, string] => [
          name,
          SECRET_FIELDS.includes(name) ? hide(value, name) : value,
        ])
      : init.body?.toString();
  const scrub = (text: string) =>
    scrubTokens(secrets.reduce((rest, secret) => rest.replaceAll(secret, REMOVED), text));
  return [{ headers, body }, scrub];
}
