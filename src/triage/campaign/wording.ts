// What a mail's sender wrote, in a form in which copies can be compared.

import { isOurForward, type Mail } from '../mails.ts';
import { asSeen } from '../wording/words.ts';
import type { Audience } from './audience.ts';

/** Further down are small print and filler. */
const MAX_COMPARED = 700;
/** Of the words of two texts together, the share that both must have. */
const MIN_SHARED = 0.6;
const MAX_SUBJECT = 200;
const MAX_NAME_WORDS = 3;

const GATEWAY_BANNER =
  /external (?:e-?mail|sender|message|source)|(?:from|originated) outside|often get email from|untrusted sender/i;
const MAX_BANNER_LINES = 4;

const FORWARD_OR_TAG = /^(?:\s*(?:(?:fwd?|wg|tr|rv|enc):|\[(?:ext|spam|phish|suspect)[^\]]{0,20}\]))+/i;
/** An address, a number, or a code with a digit in it. */
const VARIES = /[@\d]/;
const WORD = /[\p{L}\p{M}]+/gu;
const CAPITALIZED = /^\p{Lu}\p{Ll}+$/u;

/** The body, apart from what a gateway or a forwarding colleague put above it. */
export function splitBody(mail: Mail): { added: string; written: string } {
  const text = mail.content?.shownText ?? '';
  const quoted = isOurForward(mail) && mail.quotedSenders?.[0]?.address;
  let start = quoted ? Math.max(0, text.indexOf(quoted)) : 0;
  let end = start;
  for (const line of text.slice(start, start + MAX_COMPARED).split('\n', MAX_BANNER_LINES)) {
    end += line.length + 1;
    // A mail that is one line is more than its banner.
    if (end < text.length && GATEWAY_BANNER.test(line)) start = end;
  }
  return { added: text.slice(0, start), written: text.slice(start) };
}

const wordsIn = (text: string) =>
  asSeen(text)
    .split(/\s+/)
    .filter((token) => !VARIES.test(token))
    .join(' ')
    .match(WORD) ?? [];

/** The words that it begins with, apart from numbers and addresses. */
export const openingWordsOf = (written: string) =>
  new Set(wordsIn(written.slice(0, MAX_COMPARED).toLowerCase()));

export function shareMostWords(one: Set<string>, other: Set<string>, minWords: number): boolean {
  const [fewer, more] = one.size < other.size ? [one, other] : [other, one];
  if (fewer.size < Math.max(minWords, MIN_SHARED * more.size)) return false;
  let shared = 0;
  for (const word of fewer) if (more.has(word)) shared++;
  return shared >= MIN_SHARED * (one.size + other.size - shared);
}

/** The subject's words as written, apart from numbers, addresses and the names of those who got it. */
export function subjectWordsOf({ subject = '' }: Mail, { recipients, reporters }: Audience): string[] {
  const people = [...recipients.slice(0, 3), ...reporters];
  const written = people
    .map(({ name = '', address }) => `${name} ${address.replace(/\.\w+$/, '')}`)
    .join(' ');
  const names = new Set<string>(
    written
      .slice(0, 2 * MAX_SUBJECT)
      .toLowerCase()
      .match(WORD),
  );
  const words = wordsIn(subject.slice(0, MAX_SUBJECT).replace(FORWARD_OR_TAG, ''));
  return words.filter((word) => !names.has(word.toLowerCase()));
}

/** For a name that no header gives away: the subjects differ only in a few capitalized words. */
export function differOnlyInNames(one: string[], other: string[]): boolean {
  const onlyInOne = one.filter((word) => !other.includes(word));
  const onlyInOther = other.filter((word) => !one.includes(word));
  const isName = (words: string[]) =>
    words.length <= MAX_NAME_WORDS && words.every((word) => CAPITALIZED.test(word));
  return one.length - onlyInOne.length >= 2 && isName(onlyInOne) && isName(onlyInOther);
}
