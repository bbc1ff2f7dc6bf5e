import { parse } from 'tldts';
import { hasWellKnownEnding, isIpv4 } from '../text/grammar.ts';
import { tenantOf } from './tenants.ts';

const DOTTED_NAME = /^(?:[\p{L}\d_-]+\.)+[\p{L}\d-]{2,}$/u;

/** An address, or a name under an ending that exists. `invoice.pdf` is none. */
export function isHost(name: string): boolean {
  if (isIpv4(name)) return true;
  if (!DOTTED_NAME.test(name)) return false;
  const { isIcann, domain } = parse(name);
  return (!!isIcann && !!domain) || hasWellKnownEnding(name);
}

/** A registry's own name, such as `gov.br`. It may be a host too. */
export function isPublicSuffix(name: string): boolean {
  if (!DOTTED_NAME.test(name)) return false;
  const { isIcann, domain } = parse(name);
  return !!isIcann && !domain;
}

/** By the public suffix list alone, as DMARC has it. */
export const registeredDomainOf = (host: string) => parse(host, { allowPrivateDomains: true }).domain ?? host;

/** Nobody but its operator has the `www` of a suffix or a service. */
const LEADING_WWW = /^www\.(?=.*\.)/;

/** Who answers for a host: two tenants of one service count as two. */
export const ownerOf = (host: string) =>
  (tenantOf(host) ?? registeredDomainOf(host)).replace(LEADING_WWW, '');

/** A name stands for all its owner's hosts, and a service's bare name for its tenants' too. */
export const standsFor = (name: string, host: string) =>
  ownerOf(name) === ownerOf(host) || name === registeredDomainOf(host);
