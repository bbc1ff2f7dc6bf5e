import { type MaskedRequest, removeJwts } from './secrets.ts';

const PLACEHOLDER = /^(Bearer )?\$(ACCESS_TOKEN|REFRESH_TOKEN|CODE|CODE_VERIFIER)$/;

const LOOPBACK_HOST = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** The sandbox's certificate is self-signed. A proxy would take the unchecked connection off this machine. */
const LOOPBACK_OPTIONS = "--insecure --noproxy '*'";

/** Whether curl would stay on this machine. */
export function isLoopback(url: string): boolean {
  if (!URL.canParse(url)) return false;
  const { hostname, origin } = new URL(url);
  // curl and browsers find different hosts in an odd address, so only the plain spelling counts.
  return LOOPBACK_HOST.test(hostname) && url.startsWith(`${origin}/`);
}

/** POSIX single quotes: nothing inside them is expanded. */
const literal = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** Only a value that is wholly a placeholder is left for the shell to fill in. */
const field = (prefix: string, value: string) =>
  PLACEHOLDER.test(value) ? `"${prefix}${value}"` : literal(prefix + value);

/** The command has no comments, since an interactive zsh would try to run them. */
export function toCurl({
  method,
  url,
  headers,
  body,
}: MaskedRequest & { method: string; url: string }): string {
  const data =
    typeof body === 'string'
      ? [`--data-raw ${literal(removeJwts(body))}`]
      : (body ?? []).map(([name, value]) => `--data-urlencode ${field(`${name}=`, value)}`);
  return [
    `curl --globoff -X ${method} ${literal(url)}`,
    ...(isLoopback(url) ? [LOOPBACK_OPTIONS] : []),
    ...Object.entries(headers).map(([name, value]) => `-H ${field(`${name}: `, value)}`),
    ...data,
  ].join(' \\\n  ');
}
