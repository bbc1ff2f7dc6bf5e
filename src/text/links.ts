import { percentDecode } from './encodings.ts';
import { gatewayOf, maskedLink } from './gateways.ts';
import { hostOfUrl, isIpv4, LINK, PERCENT_ESCAPE } from './grammar.ts';
import { memoize } from './memoize.ts';
import { type Passage, replaceInPassage } from './passage.ts';
import { targetsOf } from './wrappers.ts';

/** Both keep the time linear on a link that is made to be slow. */
const MAX_WRAPPER_DEPTH = 8;
const MAX_WRAPPER_LENGTH = 16_000;

const BEFORE_ANY_LINK = String.raw`(?:(?!https?://)[^\s"<>])`;
const ESCAPED_WORD = String.raw`(?<![^\s"<>])${BEFORE_ANY_LINK}{0,2000}?${PERCENT_ESCAPE.source}${BEFORE_ANY_LINK}{0,${MAX_WRAPPER_LENGTH}}`;
const LINK_OR_ESCAPED_WORD = new RegExp(`${LINK.source}|${ESCAPED_WORD}`, 'gi');

const STARTS_AS_LINK = /^https?:\/\//i;
const LINK_IN_FIRST_WORD = /^\S*?https?:\/\//i;
const LINK_AS_SECOND_WORD = /^\S*\s+https?:/i;
const SCHEME_PLAIN_OR_ESCAPED = /https?[:%]/i;
const MAY_HOLD_VALUE = /\w[.@]\w|[\da-f]{32}/i;
const HOST_AS_WRITTEN = /^https?:\/\/(?:[^/?#@]*@)?([^/?#:]*)/i;
/** One decimal number, hexadecimal, or four parts that may be octal. */
const NUMERIC_HOST = /^(?:\d{8,10}|0x[\da-fx.]+|(?:\d+\.){3}\d+)$/i;

const SPACE = { text: ' ' };

/** Parameter by parameter, so that the next one does not stick to a decoded URL. */
function decodeParameters(text: string, depth: number): Passage[] {
  return text.split('&').flatMap((pair, index) => {
    const decoded = percentDecode(pair);
    const isOneLink = LINK_IN_FIRST_WORD.test(decoded) && !LINK_AS_SECOND_WORD.test(decoded);
    const inOnePiece = isOneLink ? decoded.replaceAll(' ', '%20') : decoded;
    const passage = { text: index ? ` &${inOnePiece}` : inOnePiece };
    return decoded === pair ? [passage] : unwrapLinks(passage, depth + 1);
  });
}

/** Some hosts are written so that a browser reads them and a filter does not. */
function asBrowserReadsIt(link: string): string {
  const written = HOST_AS_WRITTEN.exec(link)?.[1] ?? '';
  const isEscaped = written.includes('%');
  if (!isEscaped && !NUMERIC_HOST.test(written)) return link;
  const host = hostOfUrl(link);
  const isNumber = isIpv4(host) && host !== written;
  return host && (isEscaped || isNumber) ? new URL(link).href : link;
}

/** The escaped parameters that may hold a name, an address or a hash. Links among them are targets. */
function valuesInParameters(link: string): Passage[] {
  const values = link
    .split(/[?#&]/)
    .slice(1)
    .filter((pair) => PERCENT_ESCAPE.test(pair))
    .map(percentDecode)
    .filter((value) => MAY_HOLD_VALUE.test(value) && !SCHEME_PLAIN_OR_ESCAPED.test(value));
  return values.length ? [{ text: ` ${values.join(' ')}`, note: 'Decoded from a link' }] : [];
}

/** Nothing for a link that is all it seems. */
function unwrap(written: string, depth: number): Passage[] | undefined {
  const follow = (text: string, note: string) => unwrapLinks({ text, note }, depth + 1);
  const link = asBrowserReadsIt(written);

  const masked = maskedLink(link);
  if (masked?.domain)
    return [{ text: masked.domain, note: `Named by ${masked.gateway}’s wrapper; the path is unknown` }];

  // A gateway's wrapper is no indicator, and often names the recipient.
  const targets = targetsOf(link);
  const [first] = targets;
  const gateway = first && gatewayOf(link);
  if (gateway) return follow(first, `Unwrapped from ${gateway}`);

  if (link !== written) {
    const read = follow(link, 'As a browser reads it');
    return written.includes('%') ? read : [{ text: written }, SPACE, ...read];
  }

  const redirected = (target: string) => [
    SPACE,
    ...follow(target, `Target of a link through ${hostOfUrl(link)}`),
  ];
  const carried = [...targets.flatMap(redirected), ...valuesInParameters(link)];
  return carried.length ? [{ text: link }, ...carried] : undefined;
}

function unwrapWord(word: string, depth: number): Passage[] | undefined {
  if (word.length > MAX_WRAPPER_LENGTH) return undefined;
  if (STARTS_AS_LINK.test(word)) return unwrap(word, depth);
  return MAY_HOLD_VALUE.test(percentDecode(word)) ? decodeParameters(word, depth) : undefined;
}

const hasEscapeOutsideLinks = (text: string) =>
  PERCENT_ESCAPE.test(text) && PERCENT_ESCAPE.test(text.replace(LINK, ''));

/** Puts a gateway's target in place of its wrapper and a redirect's beside it, and decodes percent escapes outside links. */
export function unwrapLinks(passage: Passage, depth = 0): Passage[] {
  const hasEscapedWords = hasEscapeOutsideLinks(passage.text);
  if (depth > MAX_WRAPPER_DEPTH || !(hasEscapedWords || passage.text.includes('://'))) return [passage];
  // A page repeats its links.
  const unwrapOnce = memoize((word) => unwrapWord(word, depth));
  return replaceInPassage(passage, hasEscapedWords ? LINK_OR_ESCAPED_WORD : LINK, unwrapOnce);
}
