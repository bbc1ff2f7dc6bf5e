import { addressParser, decodeWords, type Header } from 'postal-mime';
import { cleanText } from '../../observables/clean.ts';
import { hostOf, hostOfUrl, LINK } from '../../observables/grammar.ts';
import { refang } from '../../observables/refang.ts';
import type { Mailbox, MailFacts } from '../mail-facts.ts';
import { isHost, ownerOf } from '../public-suffixes.ts';
import type { Link } from '../text/html.ts';

export type MailHeader = Pick<Header, 'key' | 'originalKey' | 'value'>;

/** RFC 8601 §2.2. Comments and quoted strings go first, since a sender chooses some of them. */
function resultsIn(header: string): string[] {
  let bare = header.replace(/"(?:[^"\\]|\\.){0,1000}"/g, '""');
  for (let depth = 0; depth < 5; depth++) bare = bare.replace(/\([^()]*\)/g, ' ');
  return bare.split(';').map((result) => result.trim());
}

/** Only the topmost result is the receiving server's own: a sender can write any of those below it. */
function readAuthentication(headers: MailHeader[]): MailFacts['authentication'] {
  const topmost = headers.findIndex(({ key }) => key === 'authentication-results');
  const results = resultsIn(headers[topmost]?.value ?? '');
  const outcomes = (method: string) => {
    const pattern = new RegExp(`^${method}(?:/\\d)?\\s*=\\s*([a-z]+)`, 'i');
    return [...new Set(results.flatMap((result) => pattern.exec(result)?.[1]?.toLowerCase() ?? []))];
  };
  const spf = outcomes('spf');
  const above = topmost < 0 ? headers : headers.slice(0, topmost);
  const receivedSpf = /^[a-z]+/i.exec(above.find(({ key }) => key === 'received-spf')?.value ?? '')?.[0];
  if (!spf.length && receivedSpf) spf.push(receivedSpf.toLowerCase());
  const [first = ''] = results;
  return {
    server: first.includes('=') ? undefined : first || undefined,
    spf,
    dkim: outcomes('dkim'),
    dmarc: outcomes('dmarc'),
  };
}

function readRelay(received: string) {
  const route = received.slice(0, 1000).replace(/\s+/g, ' ');
  const [, name, details = ''] = /^from (\S+)(.*?)(?: by |;|$)/i.exec(route) ?? [];
  const address = /[[(](?:IPv6:)?([\da-f]*[.:][\da-f.:]+)[\])]/i.exec(details)?.[1];
  const from = address && !name?.includes(address) ? `${name} (${address})` : name;
  return { from, by: /(?:^| )by ([^\s;]+)/i.exec(route.replace(/\([^()]*\)/g, ''))?.[1] };
}

/** These endings exist, but in a link's text they name a file. */
const FILE_NAME = /^[^/]*\.(?:zip|mov|py|sh|md)$/i;

/** The first host that a link's text names. `invoice.pdf` names none. */
function hostShownIn(text: string): string | undefined {
  const words = refang(text.slice(0, 500)).split(/[\s"<>()[\],]+/);
  const hosts = words.map((word) => {
    if (word.includes('://')) return hostOfUrl(cleanText(word).text.split(' ')[0] ?? '');
    const [name = ''] = word.replace(/^.*@/, '').split(/[/:?#]|[.!;]$/);
    return isHost(name) && !FILE_NAME.test(word) ? hostOfUrl(`https://${name}`) : '';
  });
  return hosts.find(Boolean);
}

function misleadingLinks(links: Link[]): MailFacts['misleadingLinks'] {
  const found = links.flatMap(({ text, href }) => {
    const shownHost = hostShownIn(text);
    if (!shownHost) return [];
    // A gateway's wrapper is gone by now. A redirect is not: the host shown may only pass the visitor on.
    const targets = cleanText(href).text.match(LINK) ?? [];
    const target = targets.findLast((url) => ownerOf(hostOfUrl(url)) !== ownerOf(shownHost));
    return target ? [{ shownHost, target }] : [];
  });
  return [...new Map(found.map((link) => [`${link.shownHost} ${link.target}`, link])).values()];
}

export function readFacts(headers: MailHeader[], links: Link[]): MailFacts {
  const all = (name: string) => headers.filter(({ key }) => key === name).map(({ value }) => value);
  const mailboxesIn = (values: string[]): Mailbox[] =>
    values
      .flatMap((value) => addressParser(value.slice(0, 5000), { flatten: true }))
      .map(({ name, address = '' }) => ({ name: decodeWords(name) || undefined, address }))
      .filter(({ name, address }) => name || address);
  const ownerOfAddress = ({ address }: Mailbox) => ownerOf(hostOf({ type: 'email', value: address }));
  const from = mailboxesIn(all('from'));
  const besideFrom = (mailboxes: Mailbox[]) =>
    mailboxes.map((mailbox) => ({
      ...mailbox,
      differs: !!from[0] && ownerOfAddress(mailbox) !== ownerOfAddress(from[0]),
    }));
  return {
    subject: decodeWords(all('subject')[0] ?? '') || undefined,
    date: all('date')[0],
    from,
    replyTo: besideFrom(mailboxesIn(all('reply-to'))),
    returnPath: besideFrom(mailboxesIn(all('return-path').slice(0, 1))),
    authentication: readAuthentication(headers),
    relays: all('received')
      .map(readRelay)
      .filter(({ from, by }) => from || by)
      .reverse(),
    misleadingLinks: misleadingLinks(links),
  };
}
