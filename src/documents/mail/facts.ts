import { decodeWords } from 'postal-mime';
import { hostOfAddress, isUnderAny } from '../../text/grammar.ts';
import type { Mailbox, MailFacts, Result, ResultSet } from '../mail-facts.ts';
import type { MailHeader } from '../mail-headers.ts';
import { ownerOf, standsFor } from '../public-suffixes.ts';
import { disownsFrom, vouchesForFrom } from '../results-for-from.ts';
import { addressesShownIn, LONGEST_NAME, parseMailboxes } from './headers/mailboxes.ts';
import { parseReceived } from './headers/received.ts';
import { readReports, resultSetsOf } from './result-sets.ts';
import { type Route, relaysOf, traceRoute } from './route.ts';

/** The protocols that end in A, for "authenticated" (RFC 3848). */
const WITH_LOGIN = /^(?:e|utf8)smtps?a$/;

/** How lists and sharing services name the author for whom they send. */
const RELAYED_NAME = /[\s(]via\s+\S|\bon behalf of\b|@\S+ \[[^\]]{1,100}\]$/i;
const LIST_HEADERS = new Set(['list-id', 'list-post', 'mailing-list']);

export const headerValues = (headers: MailHeader[], name: string) =>
  headers.filter(({ key }) => key === name).map(({ value }) => value);

const ownerOfAddress = (address: string) => ownerOf(hostOfAddress(address));

const isOurAddress = (address: string, ownDomains: string[]) =>
  isUnderAny(hostOfAddress(address), ownDomains);

/** Marks a name that shows another domain's address. Between two of our own domains, that is no spoof. */
export function withSpoofedName(mailbox: Mailbox, ownDomains: string[]): Mailbox {
  const isOurs = (address: string) => isOurAddress(address, ownDomains);
  function isOther(shown: string): boolean {
    if (isOurs(shown) && isOurs(mailbox.address)) return false;
    return ownerOfAddress(shown) !== ownerOfAddress(mailbox.address);
  }
  const address = addressesShownIn(mailbox.name).find(isOther);
  if (!address || !mailbox.address) return mailbox;
  const isRelayed = RELAYED_NAME.test(mailbox.name?.slice(0, LONGEST_NAME) ?? '') || undefined;
  return { ...mailbox, spoofedName: { address, ours: isOurs(address), isRelayed } };
}

function readDelivery(headers: MailHeader[], ownDomains: string[]) {
  const reports = readReports(headers);
  const hops = headers.flatMap(({ key, value }, position) =>
    key === 'received' ? { ...parseReceived(value), position } : [],
  );
  const spf = reports.find(({ results }) => results.some(({ method }) => method === 'spf'));
  const route = traceRoute(hops, {
    ownDomains,
    spfAt: spf?.position ?? Infinity,
    hasGatewayResults: reports.some(({ kind, server }) => kind === 'renamed' && server),
  });
  return { route, ...resultSetsOf(reports, route) };
}

/** Anyone can write our address into From. It takes the receiver's pass for it, a login at our server, or a mail that never came in. */
function isBorneOut(sets: ResultSet[], { origin }: Route, ownDomains: string[]): boolean {
  if (sets.some(({ results }) => results.some(disownsFrom))) return false;
  if (!origin) return true;
  const loggedIn = WITH_LOGIN.test(origin.protocol ?? '') && isUnderAny(origin.by ?? '', ownDomains);
  return loggedIn || !!sets[0]?.results.some(vouchesForFrom);
}

/** With no domain in From, no result is for it. */
function comparedWithFrom(set: ResultSet, fromHost: string): ResultSet {
  const differs = ({ domain }: Result) => !!domain && !standsFor(domain, fromHost);
  return { ...set, results: set.results.map((result) => ({ ...result, differs: differs(result) })) };
}

/** What a mail's headers say, and who says it. */
export function readHeaderFacts(
  headers: MailHeader[],
  ownDomains: string[],
): Omit<MailFacts, 'misleadingLinks'> {
  const all = (name: string) => headerValues(headers, name);
  const mailboxesIn = (name: string) => all(name).flatMap(parseMailboxes);
  const from = mailboxesIn('from').map((mailbox) => withSpoofedName(mailbox, ownDomains));
  const fromHost = hostOfAddress(from[0]?.address ?? '');
  const fromOwner = ownerOf(fromHost);
  function besideFrom(mailbox: Mailbox): Mailbox {
    const owner = ownerOfAddress(mailbox.address);
    return { ...mailbox, differs: !!fromOwner && !!owner && owner !== fromOwner };
  }

  const { route, resultSets: sets, setsLeftOut } = readDelivery(headers, ownDomains);
  const resultSets = sets.map((set) => comparedWithFrom(set, fromHost));
  const claimsUs = from.length > 0 && from.every(({ address }) => isOurAddress(address, ownDomains));

  return {
    subject: decodeWords(all('subject')[0] ?? '') || undefined,
    date: all('date')[0],
    messageId: all('message-id')[0],
    from,
    replyTo: mailboxesIn('reply-to').map(besideFrom),
    returnPath: parseMailboxes(all('return-path')[0] ?? '').map(besideFrom),
    to: mailboxesIn('to'),
    cc: mailboxesIn('cc'),
    ours: claimsUs && isBorneOut(resultSets, route, ownDomains),
    isListMail: headers.some(({ key }) => LIST_HEADERS.has(key)),
    offersUnsubscribe: all('list-unsubscribe').length > 0,
    resultSets,
    setsLeftOut,
    ...relaysOf(route),
  };
}
