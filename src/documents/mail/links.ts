import { cleanText } from '../../text/clean.ts';
import { percentDecode } from '../../text/encodings.ts';
import { maskedLink } from '../../text/gateways.ts';
import { hostOfAddress, hostOfDestination, hostOfUrl, isUnderAny, LINK } from '../../text/grammar.ts';
import { refang } from '../../text/refang.ts';
import { targetsOf } from '../../text/wrappers.ts';
import type { MailFacts, MisleadingLink } from '../mail-facts.ts';
import { isHost, isPublicSuffix, standsFor } from '../public-suffixes.ts';
import type { Link } from '../text-files/html.ts';
import { withoutMailto } from '../text-files/markup.ts';
import { addressesShownIn } from './headers/mailboxes.ts';

/** These endings exist, but in a link's text they name a file. */
const FILE_NAME = /^[^/]*\.(?:zip|mov|py|sh|md)$/i;

/** ASP.NET and Socket.IO: one word with a capital letter, under an ending that products are named after. */
const PRODUCT_NAME = /^(?=.*[A-Z])[\w-]+\.(?:NET|Net|IO|io|AI|ai)\W*$/;

/** How Outlook writes a link in plain text: `text<https://…>`. */
const WRITTEN_OUT_LINK = /(?<![^\s<>])([^\s<>]{4,500})<((?:https?:\/\/|mailto:)[^\s<>]+)>/gi;

const BETWEEN_WORDS = /[\s"<>()[\],]+/;
const LOCAL_PART = /^.*@/;
/** A path, a port, a query or the end of a sentence. */
const AFTER_HOST = /[/:?#]|[.!;]$/;
const WEB_SCHEME = /^https?:/i;
/** A network path or a share. */
const TWO_SLASHES = /^[/\\]{2}/;
const FIRST_SEGMENT = /^([^/\\?#:@]+)(?::\d+)?(?:[/\\?#]|$)/;
/** What is left of a `mailto:` link begins with an address, or with a field that holds one (RFC 6068). */
const MAIL_LINK = /^(?:[^/\\?#:]{0,500}(?:@|%40)|\?)/;
const RECIPIENT_FIELD = /^(?:to|cc|bcc)=/i;
/** Google's calendar and documents put this around every link. It leads where it says, if it says one place. */
const PLAIN_REDIRECT = /^https:\/\/www\.google\.com\/url\?q=http(?!.*&(?:q|url)=)/;
const LEADING_WWW = /^www\./;

/** A link may hold a whole page. Only its beginning passes for its address. */
const LONGEST_TEXT = 500;

const namesHost = (name: string) => isHost(name) || isPublicSuffix(name);

function hostInWord(word: string, isInSentence: boolean): string {
  if (word.includes('://')) return hostOfUrl(cleanText(word).text.split(' ')[0] ?? '');
  if (FILE_NAME.test(word) || (isInSentence && PRODUCT_NAME.test(word))) return '';
  const [name = ''] = word.replace(LOCAL_PART, '').split(AFTER_HOST);
  return namesHost(name) ? hostOfUrl(`https://${name}`) : '';
}

type Shown = Pick<MisleadingLink, 'shownHost' | 'shownAddress'>;

/** The first host or mail address that a link's text names. `invoice.pdf` names none. */
function shownIn(text: string): Shown | undefined {
  const words = refang(text.trim().slice(0, LONGEST_TEXT)).split(BETWEEN_WORDS).filter(Boolean);
  for (const word of words) {
    const shownHost = hostInWord(withoutMailto(word), words.length > 1);
    if (!shownHost) continue;
    const [address] = word.includes('/') ? [] : addressesShownIn(word);
    return address ? { shownHost, shownAddress: address.toLowerCase() } : { shownHost };
  }
  return undefined;
}

/** A mail has no address of its own to be relative to, so mail programs take `example.com/a` for a web address. */
function withScheme(href: string): string {
  if (TWO_SLASHES.test(href)) return `http://${href.slice(2).replaceAll('\\', '/')}`;
  const [, name = ''] = FIRST_SEGMENT.exec(href) ?? [];
  return namesHost(name) && !FILE_NAME.test(href) ? `http://${href}` : href;
}

function recipientsOf(href: string): string[] {
  if (!MAIL_LINK.test(href)) return [];
  const [to = '', ...fields] = href.split(/[?&]/);
  const lists = [to, ...fields.filter((field) => RECIPIENT_FIELD.test(field))];
  return lists.flatMap((list) => addressesShownIn(percentDecode(list).toLowerCase()));
}

/** Where a link leads on the web, with gateways' wrappers gone. A redirect gives two: itself, and its target. */
export function destinationsOf(href: string): string[] {
  if (recipientsOf(href).length) return [];
  const { text } = cleanText(withScheme(href));
  const urls = text.match(LINK);
  if (urls) return urls;
  // All that is left of a wrapper that names only a domain.
  return WEB_SCHEME.test(href) && namesHost(text) ? [text] : [];
}

/** Unwrapping is costly, so those that read one mail's links share a memoized `destinationsOf`. */
export type DestinationsOf = typeof destinationsOf;

/** One gateway may wrap another's wrapper. */
export const maskingGatewayOf = (href: string) =>
  [href, ...targetsOf(href)].map(maskedLink).find(Boolean)?.gateway;

export const linksInPlainText = (text: string): Link[] =>
  [...text.matchAll(WRITTEN_OUT_LINK)].map(([, shown = '', href = '']) => ({
    text: shown,
    href: withoutMailto(href),
  }));

/** `gov.uk` is also a true name for the sites under it. */
function isTrueName(shownHost: string, host: string): boolean {
  const name = shownHost.replace(LEADING_WWW, '');
  return standsFor(shownHost, host) || (isPublicSuffix(name) && isUnderAny(host, [name]));
}

/** Two mailboxes at one host may be two people's. */
function isOtherMailbox({ shownHost, shownAddress }: Shown, address: string): boolean {
  const host = hostOfAddress(address);
  return shownAddress && host === shownHost ? address !== shownAddress : !isTrueName(shownHost, host);
}

function misleads({ text, href }: Link, findDestinations: DestinationsOf): MisleadingLink | undefined {
  const shown = shownIn(text);
  if (!shown) return undefined;
  const recipient = recipientsOf(href).find((address) => isOtherMailbox(shown, address));
  if (recipient) return { ...shown, target: recipient, isMailto: true };
  const destinations = findDestinations(href);
  // The host shown may only pass the visitor on. Where a gateway hides the target, nothing is known either way.
  const target = destinations
    .slice(destinations.length > 1 && PLAIN_REDIRECT.test(destinations[0] ?? '') ? 1 : 0)
    .findLast((url) => !maskedLink(url) && !isTrueName(shown.shownHost, hostOfDestination(url)));
  return target ? { ...shown, target } : undefined;
}

export function readLinks(
  links: Link[],
  findDestinations = destinationsOf,
): Pick<MailFacts, 'misleadingLinks' | 'linkHosts' | 'linksMaskedBy'> {
  const hrefs = [...new Set(links.map(({ href }) => href))];
  const misleading = links.flatMap((link) => misleads(link, findDestinations) ?? []);
  const distinct = new Map(
    misleading.map((link) => [`${link.shownAddress ?? link.shownHost} ${link.target}`, link]),
  );
  return {
    misleadingLinks: [...distinct.values()],
    linkHosts: [...new Set(hrefs.flatMap((href) => findDestinations(href)).map(hostOfDestination))],
    linksMaskedBy: [...new Set(hrefs.flatMap((href) => maskingGatewayOf(href) ?? []))],
  };
}
