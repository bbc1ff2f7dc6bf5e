import type { TypedValue } from './grammar.ts';

/** RFC 1918, loopback, link-local, "this network" and carrier-grade NAT, as ranges of the first two octets. */
function isPrivateIpv4(address: string): boolean {
  const [first, second = 0] = address.split('.', 2).map(Number);
  if (first === 172) return second >= 16 && second <= 31;
  if (first === 100) return second >= 64 && second <= 127;
  if (first === 192) return second === 168;
  if (first === 169) return second === 254;
  return first === 0 || first === 10 || first === 127;
}

const MAPPED_IPV4 = /^::ffff:/i;
const UNIQUE_LOCAL = /^f[cd]\w\w:/i;
const LINK_LOCAL = /^fe[89ab]\w:/i;
const LOOPBACK_OR_UNSPECIFIED = /^[0:]+1?$/;

export function isPrivateAddress({ type, value }: TypedValue): boolean {
  if (type !== 'ip' && type !== 'ipv6') return false;
  const address = value.replace(MAPPED_IPV4, '');
  if (!address.includes(':')) return isPrivateIpv4(address);
  return [UNIQUE_LOCAL, LINK_LOCAL, LOOPBACK_OR_UNSPECIFIED].some((range) => range.test(address));
}
