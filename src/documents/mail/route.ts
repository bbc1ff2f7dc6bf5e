import { isUnderAny } from '../../text/grammar.ts';
import type { MailFacts, Relay } from '../mail-facts.ts';
import { registeredDomainOf } from '../public-suffixes.ts';
import { isPrivate, type Received } from './headers/received.ts';

/** A Received header, and its number among all the headers. */
interface Hop extends Received {
  position: number;
}

/** Servers call a mail with more hops than this a loop. */
const MOST_RELAYS = 100;

/** These put a mail into a mailbox or fetch it from one. None takes mail from a stranger. */
const DELIVERY_PROTOCOL = /^(?:(?:utf8)?lmtp|pop3|imap|local|mapi)/;

/** Microsoft 365 passes mail between its servers on public addresses, and takes strangers' mail only at its door. */
const MICROSOFT_SERVER = /\.(?:outlook\.com|exchangelabs\.com|office365\.(?:com|us)|outlook\.cn)$/;
const MICROSOFT_DOOR = /\.mail\.protection\./;

/** Gmail's door also takes mail from Google's own servers, on behalf of anyone. */
const GOOGLE_DOOR = 'mx.google.com';

/** An IPv4 /24 or an IPv6 /32. */
const networkOf = (address: string) =>
  address.includes(':') ? address.split(':', 2).join() : address.split('.', 3).join();

/** A name of ours, or one under the same domain as the server that wrote the hop. */
function isKin(name: string | undefined, { by = '' }: Hop, ownDomains: string[]): boolean {
  if (!name) return false;
  return isUnderAny(name, ownDomains) || registeredDomainOf(name) === registeredDomainOf(by);
}

function isWithinMicrosoft({ name, claimed, by = '' }: Hop): boolean {
  const isBehindDoor = MICROSOFT_SERVER.test(by) && !MICROSOFT_DOOR.test(by);
  return isBehindDoor && MICROSOFT_SERVER.test(name ?? claimed ?? '');
}

/** Whether the other side was one of the receiver's own servers. Its claim alone never shows that. */
function isInner(hop: Hop, ownDomains: string[], belowSpf: boolean): boolean {
  const { address, name, claimed, by, byAddress, protocol = '' } = hop;
  if (DELIVERY_PROTOCOL.test(protocol)) return true;
  // A server that faces the internet always records an address.
  if (!address) return !claimed?.includes('.') || isKin(claimed, hop, ownDomains);
  if (isPrivate(address) || isWithinMicrosoft(hop)) return true;
  if (by === GOOGLE_DOOR) return false;
  const isNeighbour = !!byAddress && networkOf(address) === networkOf(byAddress);
  if (isNeighbour && isKin(name ?? claimed, hop, ownDomains)) return true;
  // A hoster's customers have names under its domain too. SPF is checked at the door, which tells them apart.
  return !belowSpf && isKin(name, hop, ownDomains);
}

export interface Route {
  /** From the top down. */
  hops: Hop[];
  /** Where the mail came in. The receiver wrote what stands above it, and the sender can have written all below. */
  origin?: Hop;
  /** If the origin may be a gateway of ours: where the mail reached that. */
  beforeGateway?: Hop;
}

interface Clues {
  ownDomains: string[];
  /** The position of the topmost SPF result. */
  spfAt: number;
  /** A server before the receiver put its name to results. */
  hasGatewayResults: boolean;
}

/** Each hop vouches for the one below it, for as long as it took the mail from one of the receiver's own. */
export function traceRoute(hops: Hop[], { ownDomains, spfAt, hasGatewayResults }: Clues): Route {
  const origin = hops.find((hop) => !isInner(hop, ownDomains, spfAt < hop.position));
  if (!origin) return { hops };
  const earlier = hops.find((hop) => hop.position > origin.position && !isInner(hop, ownDomains, false));
  const hasOurName = origin.by !== GOOGLE_DOOR && isKin(origin.name ?? origin.claimed, origin, ownDomains);
  const mayBeGateway = hasGatewayResults || (hasOurName && !MICROSOFT_SERVER.test(origin.by ?? ''));
  return { hops, origin, beforeGateway: mayBeGateway ? earlier : undefined };
}

export function relaysOf({
  hops,
  origin,
  beforeGateway,
}: Route): Pick<MailFacts, 'relays' | 'relaysLeftOut'> {
  function toRelay(hop: Hop): Relay {
    const { name, address, claimed, by, time } = hop;
    const relay: Relay = { from: name ? `${name} (${address})` : address, address, claimed, by, time };
    if (hop === origin) relay.role = 'origin';
    if (hop === beforeGateway) relay.role = 'before gateway';
    return relay;
  }
  const named = hops.filter(({ address, claimed, by }) => address || claimed || by);
  const kept = named.filter((hop, index) => index < MOST_RELAYS || hop === origin);
  return { relays: kept.map(toRelay).reverse(), relaysLeftOut: named.length - kept.length };
}
