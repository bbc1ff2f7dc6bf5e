import { parse } from 'tldts';
import { hasWellKnownEnding, isIpv4 } from '../text/grammar.ts';

const DOTTED_NAME = /^(?:[\p{L}\d_-]+\.)+[\p{L}\d-]{2,}$/u;

/** An address, or a name under an ending that exists. `invoice.pdf` is none. */
export function isHost(name: string): boolean {
  if (isIpv4(name)) return true;
  if (!DOTTED_NAME.test(name)) return false;
  const { isIcann, domain } = parse(name);
  return (!!isIcann && !!domain) || hasWellKnownEnding(name);
}

/** Who answers for a host: two tenants of one hosting service count as two. */
export const ownerOf = (host: string) => parse(host, { allowPrivateDomains: true }).domain ?? host;
