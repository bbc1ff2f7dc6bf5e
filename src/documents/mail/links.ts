import { cleanText } from '../../text/clean.ts';
import { maskedLink } from '../../text/gateways.ts';
import { hostOfDestination, hostOfUrl, LINK } from '../../text/grammar.ts';
import { refang } from '../../text/refang.ts';
import { targetsOf } from '../../text/wrappers.ts';
import type { MailFacts, MisleadingLink } from '../mail-facts.ts';
import { isHost, ownerOf } from '../public-suffixes.ts';
import type { Link } from '../text-files/html.ts';

/** These endings exist, but in a link's text they name a file. */
const FILE_NAME = /^[^/]*\.(?:zip|mov|py|sh|md)$/i;

/** ASP.NET and Socket.IO: one word with a capital letter, under an ending that products are named after. */
const PRODUCT_NAME = /^(?=.*[A-Z])[\w-]+\.(?:NET|Net|IO|io|AI|ai)\W*$/;

/** How Outlook writes a link in plain text: `text<https://…>`. */
const WRITTEN_OUT_LINK = /(?<![^\s<>])([^\s<>]{4,500})<(https?:\/\/[^\s<>]+)>/gi;

const BETWEEN_WORDS = /[\s"<>()[\],]+/;
const LOCAL_PART = /^.*@/;
/** A path, a port, a query or the end of a sentence. */
const AFTER_HOST = /[/:?#]|[.!;]$/;
const WEB_SCHEME = /^https?:/i;

/** A link may hold a whole page. Only its beginning passes for its address. */
const LONGEST_TEXT = 500;

function hostInWord(word: string, isInSentence: boolean): string {
  if (word.includes('://')) return hostOfUrl(cleanText(word).text.split(' ')[0] ?? '');
  if (FILE_NAME.test(word) || (isInSentence && PRODUCT_NAME.test(word))) return '';
  const [name = ''] = word.replace(LOCAL_PART, '').split(AFTER_HOST);
  return isHost(name) ? hostOfUrl(`https://${name}`) : '';
}

/** The first host that a link's text names. `invoice.pdf` names none. */
function hostShownIn(text: string): string | undefined {
  const words = refang(text.trim().slice(0, LONGEST_TEXT)).split(BETWEEN_WORDS).filter(Boolean);
  return words.map((word) => hostInWord(word, words.length > 1)).find(Boolean);
}

/** Where a link leads, with gateways' wrappers gone. A redirect gives two: itself, and its target. */
export function destinationsOf(href: string): string[] {
  const { text } = cleanText(href);
  const urls = text.match(LINK);
  if (urls) return urls;
  // All that is left of a wrapper that names only a domain.
  return WEB_SCHEME.test(href) && isHost(text) ? [text] : [];
}

/** One gateway may wrap another's wrapper. */
export const maskingGatewayOf = (href: string) =>
  [href, ...targetsOf(href)].map(maskedLink).find(Boolean)?.gateway;

export const linksInPlainText = (text: string): Link[] =>
  [...text.matchAll(WRITTEN_OUT_LINK)].map(([, shown = '', href = '']) => ({ text: shown, href }));

function misleads({ text, href }: Link): MisleadingLink | undefined {
  const shownHost = hostShownIn(text);
  if (!shownHost) return undefined;
  // The host shown may only pass the visitor on. Where a gateway hides the target, nothing is known either way.
  const target = destinationsOf(href).findLast(
    (url) => !maskedLink(url) && ownerOf(hostOfDestination(url)) !== ownerOf(shownHost),
  );
  return target ? { shownHost, target } : undefined;
}

export function readLinks(links: Link[]): Pick<MailFacts, 'misleadingLinks' | 'linkHosts' | 'linksMaskedBy'> {
  const hrefs = [...new Set(links.map(({ href }) => href))];
  const misleading = links.flatMap((link) => misleads(link) ?? []);
  const distinct = new Map(misleading.map((link) => [`${link.shownHost} ${link.target}`, link]));
  return {
    misleadingLinks: [...distinct.values()],
    linkHosts: [...new Set(hrefs.flatMap(destinationsOf).map(hostOfDestination))],
    linksMaskedBy: [...new Set(hrefs.flatMap((href) => maskingGatewayOf(href) ?? []))],
  };
}
