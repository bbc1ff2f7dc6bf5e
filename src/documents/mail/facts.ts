import { decodeWords, type Header } from 'postal-mime';
import { hostOf, isUnderAny } from '../../text/grammar.ts';
import type { Mailbox, MailFacts, Method, ResultSet } from '../mail-facts.ts';
import { ownerOf } from '../public-suffixes.ts';
import { addressesShownIn, parseMailboxes } from './headers/mailboxes.ts';
import { parseReceived } from './headers/received.ts';
import { readReports, resultSetsOf } from './result-sets.ts';
import { type Route, relaysOf, traceRoute } from './route.ts';

export type MailHeader = Pick<Header, 'key' | 'originalKey' | 'value'>;

/** RFC 3848. */
const WITH_LOGIN = /^(?:e|utf8)smtps?a$/;

const hostOfAddress = (address: string) => hostOf({ type: 'email', value: address });
const ownerOfAddress = (address: string) => ownerOf(hostOfAddress(address));

const isOurAddress = (address: string, ownDomains: string[]) =>
  isUnderAny(hostOfAddress(address), ownDomains);

/** Marks a name that shows another domain's address. Between two of our own domains, that is no pose. */
export function withPose(mailbox: Mailbox, ownDomains: string[]): Mailbox {
  const isOurs = (address: string) => isOurAddress(address, ownDomains);
  const isOther = (shown: string) =>
    ownerOfAddress(shown) !== ownerOfAddress(mailbox.address) && !(isOurs(shown) && isOurs(mailbox.address));
  const address = addressesShownIn(mailbox.name).find(isOther);
  return address && mailbox.address ? { ...mailbox, posesAs: { address, ours: isOurs(address) } } : mailbox;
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
  const failed = sets.some(({ results }) =>
    results.some(
      ({ method, outcome }) => (method === 'dmarc' || method === 'compauth') && outcome === 'fail',
    ),
  );
  const passed = sets[0]?.results.some(
    ({ method, outcome, domain, differs, heloOnly }) =>
      outcome === 'pass' && !differs && !heloOnly && (domain || method === 'dmarc'),
  );
  const loggedIn = WITH_LOGIN.test(origin?.protocol ?? '') && isUnderAny(origin?.by ?? '', ownDomains);
  return !failed && (!origin || loggedIn || !!passed);
}

function forRelease02([first]: ResultSet[]): MailFacts['authentication'] {
  const outcomes = (wanted: Method) =>
    (first?.results ?? []).flatMap(({ method, outcome, heloOnly }) =>
      method === wanted && !heloOnly ? outcome : [],
    );
  return {
    server: first?.servers[0],
    spf: outcomes('spf'),
    dkim: outcomes('dkim'),
    dmarc: outcomes('dmarc'),
  };
}

/** What a mail's headers say, and who says it. */
export function readHeaderFacts(
  headers: MailHeader[],
  ownDomains: string[],
): Omit<MailFacts, 'misleadingLinks'> {
  const all = (name: string) => headers.filter(({ key }) => key === name).map(({ value }) => value);
  const from = all('from')
    .flatMap(parseMailboxes)
    .map((mailbox) => withPose(mailbox, ownDomains));
  const fromOwner = from[0] && ownerOfAddress(from[0].address);
  const differs = (host?: string) => !!fromOwner && !!host && ownerOf(host) !== fromOwner;
  const besideFrom = (values: string[]) =>
    values
      .flatMap(parseMailboxes)
      .map((mailbox) => ({ ...mailbox, differs: differs(hostOfAddress(mailbox.address)) }));

  const { route, resultSets: sets, setsLeftOut } = readDelivery(headers, ownDomains);
  const resultSets = sets.map((set) => ({
    ...set,
    // With no domain in From, no result is for it.
    results: set.results.map((result) => ({
      ...result,
      differs: fromOwner ? differs(result.domain) : !!result.domain,
    })),
  }));
  const claimsUs = from.length > 0 && from.every(({ address }) => isOurAddress(address, ownDomains));

  return {
    subject: decodeWords(all('subject')[0] ?? '') || undefined,
    date: all('date')[0],
    messageId: all('message-id')[0],
    from,
    replyTo: besideFrom(all('reply-to')),
    returnPath: besideFrom(all('return-path').slice(0, 1)),
    to: all('to').flatMap(parseMailboxes),
    cc: all('cc').flatMap(parseMailboxes),
    ours: claimsUs && isBorneOut(resultSets, route, ownDomains),
    resultSets,
    setsLeftOut,
    authentication: forRelease02(resultSets),
    ...relaysOf(route),
  };
}
