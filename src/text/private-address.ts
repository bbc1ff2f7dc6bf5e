import { hostOfUrl, isIpv4, type TypedValue } from './grammar.ts';

/** RFC 1918, loopback, link-local, "this network" and carrier-grade NAT, as ranges of the first two octets. */
function isPrivateIpv4([first, second = 0]: number[]): boolean {
  if (first === 172) return second >= 16 && second <= 31;
  if (first === 100) return second >= 64 && second <= 127;
  if (first === 192) return second === 168;
  if (first === 169) return second === 254;
  return first === 0 || first === 10 || first === 127;
}

const isPrivateQuad = (text: string) => isIpv4(text) && isPrivateIpv4(text.split('.').map(Number));

// These match IPv6 as a URL writes it, which is one spelling for each address.
/** Unique local, link-local, and loopback or unspecified. */
const PRIVATE_IPV6 = /^\[(?:f[cd]\w\w:|fe[89ab]\w:|::1?])/;
/** Mapped, compatible or behind NAT64. */
const IPV4_IN_IPV6 = /^\[(?:64:ff9b)?::(?:ffff:)?(\w+):(\w+)]/;

/** The IPv4 address that a URL's IPv6 host stands for. Any other host stays as it is. */
export function unmapped(host: string): string {
  const [, high, low] = IPV4_IN_IPV6.exec(host) ?? [];
  return low ? hostOfUrl(`http://0x${high}${low.padStart(4, '0')}`) : host;
}

const LEADING_ZERO = /\b0\d/;
const ZONE_OR_PREFIX_LENGTH = /[%/].*/;

/** In any form that a browser reads, such as `0xa000001`. `010.0.0.1` is octal there and padded in a log, and either counts. */
export function isPrivateAddress({ type, value }: TypedValue): boolean {
  if (type !== 'ip' && type !== 'ipv6') return false;
  if (isIpv4(value) && !LEADING_ZERO.test(value)) return isPrivateQuad(value);
  const host =
    hostOfUrl(`http://${value}`) || hostOfUrl(`http://[${value.replace(ZONE_OR_PREFIX_LENGTH, '')}]`);
  return PRIVATE_IPV6.test(host) || isPrivateQuad(unmapped(host)) || isPrivateQuad(value);
}

/** A scheme, whose slashes Proofpoint may write as `_`, then any user name, and a host that may be an address. */
const NUMERIC_HOST_OF_URL =
  /(?::\/\/|https?:[/\\_]+)(?:[^\s/?#@]{0,99}@)?(\[[\w:.]+]|(?:\d+[.x]|\d{8})[a-z\d.-]*)/gi;

export const hasPrivateUrl = (text: string) =>
  [...text.matchAll(NUMERIC_HOST_OF_URL)].some(([, value = '']) => isPrivateAddress({ type: 'ip', value }));
