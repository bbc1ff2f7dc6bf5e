import { percentDecode } from './encodings.ts';
import { hostOfUrl, isIpv4, LINK } from './grammar.ts';
import { type Passage, replaceInPassage } from './passage.ts';
import { gatewayOf, maskedLink, targetsOf } from './wrappers.ts';

const DEEPEST_WRAPPER = 8;
const LONGEST_WRAPPER = 16_000;

/** A link, or another word that has a percent escape. */
const LINK_OR_ESCAPED_WORD =
  /https?:\/\/[^\s"<>]+|(?<![^\s"<>])(?:(?!https?:\/\/)[^\s"<>]){0,2000}?%[\da-f]{2}(?:(?!https?:\/\/)[^\s"<>]){0,16000}/gi;
const ESCAPE = /%[\da-f]{2}/i;
const MAY_HOLD_VALUE = /\w[.@]\w|[\da-f]{32}/i;
const SPACE = { text: ' ' };

/** Parameter by parameter, so that the next one does not stick to a decoded URL. */
function decodeParameters(text: string, depth: number): Passage[] {
  return text.split('&').flatMap((pair, index) => {
    const decoded = percentDecode(pair);
    const isUrl = /^[^\s]*?=?https?:\/\//i.test(decoded) && !/^\S*\s+https?:/i.test(decoded);
    const inOnePiece = isUrl ? decoded.replaceAll(' ', '%20') : decoded;
    const passage = { text: index ? ` &${inOnePiece}` : inOnePiece };
    return decoded === pair ? [passage] : unwrapLinks(passage, depth + 1);
  });
}

/** Some hosts are written so that a browser reads them and a filter does not. */
function asBrowserReadsIt(link: string): string {
  const written = /^https?:\/\/(?:[^/?#@]*@)?([^/?#:]*)/i.exec(link)?.[1] ?? '';
  const host = hostOfUrl(link);
  const isNumber =
    isIpv4(host) && host !== written && /^(?:\d{8,10}|0x[\da-fx.]+|(?:\d+\.){3}\d+)$/i.test(written);
  return host && (written.includes('%') || isNumber) ? new URL(link).href : link;
}

function unwrap(written: string, depth: number): Passage[] | undefined {
  const link = asBrowserReadsIt(written);
  const masked = maskedLink(link);
  if (masked?.domain)
    return [{ text: masked.domain, note: `Named by ${masked.gateway}’s wrapper; the path is unknown` }];
  const targets = targetsOf(link);
  const gateway = targets.length ? gatewayOf(link) : undefined;
  const follow = (text: string, note: string) => unwrapLinks({ text, note }, depth + 1);
  // A gateway's wrapper is no indicator, and often names the recipient.
  if (gateway) return follow(targets[0] ?? '', `Unwrapped from ${gateway}`);
  if (link !== written) {
    const read = follow(link, 'As a browser reads it');
    return written.includes('%') ? read : [{ text: written }, SPACE, ...read];
  }

  const redirect = `Target of a link through ${targets.length ? hostOfUrl(link) : ''}`;
  const carried: Passage[] = targets.flatMap((target) => [SPACE, ...follow(target, redirect)]);
  const values = link
    .split(/[?#&]/)
    .slice(1)
    .filter((pair) => ESCAPE.test(pair))
    .map(percentDecode);
  const others = values.filter((value) => MAY_HOLD_VALUE.test(value) && !/https?[:%]/i.test(value));
  if (others.length) carried.push({ text: ` ${others.join(' ')}`, note: 'Decoded from a link' });
  return carried.length ? [{ text: link }, ...carried] : undefined;
}

/** Puts a gateway's target in place of its wrapper and a redirect's beside it, and decodes percent escapes outside links. */
export function unwrapLinks(passage: Passage, depth = 0): Passage[] {
  if (depth > DEEPEST_WRAPPER) return [passage];
  const pattern = ESCAPE.test(passage.text) ? LINK_OR_ESCAPED_WORD : LINK;
  return replaceInPassage(passage, pattern, (word) => {
    if (word.length > LONGEST_WRAPPER) return undefined;
    if (/^https?:\/\//i.test(word)) return unwrap(word, depth);
    return MAY_HOLD_VALUE.test(percentDecode(word)) ? decodeParameters(word, depth) : undefined;
  });
}
