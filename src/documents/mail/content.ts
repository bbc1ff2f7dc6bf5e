import { hostOfAddress, hostOfDestination, LINK } from '../../text/grammar.ts';
import { SPACE_TO_COLLAPSE } from '../../text/white-space.ts';
import type { BodyLink, MailContent } from '../mail-content.ts';
import type { MailFacts } from '../mail-facts.ts';
import type { Part } from '../part.ts';
import { isHost, ownerOf } from '../public-suffixes.ts';
import type { Link } from '../text-files/html.ts';
import type { DestinationsOf } from './links.ts';
import type { Shown } from './shown.ts';

interface Body {
  /** Absent if the mail has no HTML. */
  shown?: Shown;
  plain: string;
  links: Link[];
  destinationsOf: DestinationsOf;
}

// A lure must stand where its reader looks, so the rules read only the beginning of a long mail.
const MAX_SHOWN_TEXT = 10_000;
const MAX_HIDDEN_TEXT = 5000;
const MAX_LINKS = 200;
const MAX_LINK_TEXT = 100;
/** Templates leave far more white space than text. */
const MAX_UNTIDY = 200_000;
const MAX_URL = 500;

const MAIL_ADDRESS = /^[^\s/:@]+@[^\s/?]+/;

const tidy = (text: string, max: number) =>
  text
    .slice(0, MAX_UNTIDY)
    .replace(SPACE_TO_COLLAPSE, (space) => (space.includes('\n') ? '\n' : ' '))
    .trim()
    .slice(0, max);

/** Past the first links, only one to a new host is kept, so that padding cannot push it out. */
function toBodyLinks(
  all: Link[],
  destinationsOf: DestinationsOf,
): Pick<MailContent, 'links' | 'hasMoreLinks'> & { hosts: Set<string> } {
  const texts = new Map<string, string>();
  for (const { href, text } of all) if (!texts.get(href)) texts.set(href, text.trim());
  const links: BodyLink[] = [];
  const hosts = new Set<string>();
  for (const [href, text] of texts) {
    const urls = destinationsOf(href).map((url) => url.slice(0, MAX_URL));
    const newHosts = urls.map(hostOfDestination).filter((host) => !hosts.has(host));
    if (!urls.length || (links.length >= MAX_LINKS && !newHosts.length)) continue;
    if (links.length === 2 * MAX_LINKS) return { links, hosts, hasMoreLinks: true };
    for (const host of newHosts) hosts.add(host);
    links.push({ text: tidy(text, MAX_LINK_TEXT), urls });
  }
  return { links, hosts };
}

/** Mail programs make a link of an address that is only written out, unless it is another link's text. */
function writtenLinks(text: string, links: Link[]): Link[] {
  const inLinks = new Set(links.flatMap((link) => link.text.match(LINK) ?? []));
  return (text.match(LINK) ?? []).filter((href) => !inLinks.has(href)).map((href) => ({ text: href, href }));
}

const withDomains = (hosts: Set<string>): MailContent['domains'] =>
  [...hosts].filter(isHost).map((host) => [host, ownerOf(host)]);

const allShown = (shownText: string): Shown => ({
  shownText,
  hiddenText: '',
  pictureCount: 0,
  asksForPassword: false,
});

export function readContent(
  { plain, shown = allShown(plain), links, destinationsOf }: Body,
  { from, replyTo, returnPath, quotedSenders = [] }: MailFacts,
): MailContent {
  const shownText = tidy(shown.shownText, MAX_SHOWN_TEXT);
  const {
    links: bodyLinks,
    hosts: linkHosts,
    hasMoreLinks,
  } = toBodyLinks([...links, ...writtenLinks(shownText, links)], destinationsOf);
  const mailLinks = links.flatMap(({ href }) => MAIL_ADDRESS.exec(href)?.[0].slice(0, MAX_URL) ?? []);
  const hosts = new Set([
    ...[...from, ...replyTo, ...returnPath, ...quotedSenders].map(({ address }) => hostOfAddress(address)),
    ...linkHosts,
  ]);
  return {
    ...shown,
    shownText,
    hiddenText: tidy(shown.hiddenText, MAX_HIDDEN_TEXT),
    links: bodyLinks,
    hasMoreLinks,
    mailLinks: [...new Set(mailLinks)].slice(0, MAX_LINKS),
    domains: withDomains(hosts),
  };
}

const linksIn = (part: Part): string[] =>
  part.mail ? [] : [...(part.text.match(LINK) ?? []), ...part.children.flatMap(linksIn)];

/** The links in attachments and QR codes are only known once those have been read. */
export function addDomainsOfFiles({ mail, children }: Part) {
  const links = children.filter(({ kind }) => kind === 'file').flatMap(linksIn);
  mail?.content?.domains.push(...withDomains(new Set(links.slice(0, MAX_LINKS).map(hostOfDestination))));
}
