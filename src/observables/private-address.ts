import type { Observable } from '../iroh/inspect.ts';

/** RFC 1918, loopback, link-local, "this network" and carrier-grade NAT; for IPv6, their counterparts. */
const PRIVATE =
  /^(?:::ffff:)?(?:0|10|127|169\.254|192\.168|172\.(?:1[6-9]|2\d|3[01])|100\.(?:6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.|^(?:f[cd]\w\w:|fe[89ab]\w:|[0:]+1?$)/i;

export const isPrivateAddress = ({ type, value }: Observable) =>
  (type === 'ip' || type === 'ipv6') && PRIVATE.test(value);
