/** A value with its type, by IROH's name for that. */
export interface TypedValue {
  type: string;
  value: string;
}

/** Global: use it with `replace` or `matchAll`. */
export const LINK = /https?:\/\/[^\s"<>]+/gi;

export const PERCENT_ESCAPE = /%[\da-f]{2}/i;

/** Endings that make a name a host at first sight. Many others are also words or file types. */
const WELL_KNOWN_ENDING = /\.(?:com|net|org|info|biz|edu|gov|io|ru|cn|de|uk|xyz|top|example|test|invalid)$/i;

export const hasWellKnownEnding = (name: string) => WELL_KNOWN_ENDING.test(name);

const DOTTED_QUAD = /^(?:\d{1,3}\.){3}\d{1,3}$/;

export function isIpv4(text: string): boolean {
  return DOTTED_QUAD.test(text) && text.split('.').every((octet) => Number(octet) < 256);
}

/** The host that a browser would go to, in ASCII; empty if there is none. */
export const hostOfUrl = (url: string) => (URL.canParse(url) ? new URL(url).hostname.replace(/\.$/, '') : '');

/** Of a URL, or of a bare domain where a link's path is unknown. */
export const hostOfDestination = (destination: string) => hostOfUrl(destination) || destination;

/** The host of a URL, mail address or name. */
export function hostOf({ type, value }: TypedValue): string {
  if (type === 'url') return hostOfUrl(value.includes('://') ? value : `https://${value}`);
  if (type === 'email') return hostOfUrl(`https://${value.slice(value.lastIndexOf('@') + 1)}`);
  return type === 'domain' || type === 'hostname' ? hostOfUrl(`https://${value}`) : '';
}

export const hostOfAddress = (address: string) => hostOf({ type: 'email', value: address });

/** On label boundaries: `notexample.com` is not under `example.com`. */
export const isUnderAny = (host: string, domains: string[]) =>
  domains.some((domain) => host === domain || host.endsWith(`.${domain}`));
