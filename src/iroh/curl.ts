import { type MaskedRequest, scrubTokens } from './secrets.ts';

const PLACEHOLDER = /^(Bearer )?\$(ACCESS_TOKEN|REFRESH_TOKEN|CODE|CODE_VERIFIER)$/;

/** POSIX single quotes: nothing inside them is expanded. */
const literal = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** Only a value that is wholly a placeholder is left for the shell to fill in. */
const field = (prefix: string, value: string) =>
  PLACEHOLDER.test(value) ? `"${prefix}${value}"` : literal(prefix + value);

export function toCurl({
  method,
  url,
  headers,
  body,
}: MaskedRequest & { method: string; url: string }): string {
  const data =
    typeof body === 'string'
      ? [`--data-raw ${literal(scrubTokens(body))}`]
      : (body ?? []).map(([name, value]) => `--data-urlencode ${field(`${name}=`, value)}`);
  return [
    `curl --globoff -X ${method} ${literal(url)}`,
    ...Object.entries(headers).map(([name, value]) => `-H ${field(`${name}: `, value)}`),
    ...data,
  ].join(' \\\n  ');
}
