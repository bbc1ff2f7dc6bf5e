// Finds names inside a value, in any encoding that we can read.

import type { Observable } from '../iroh/inspect.ts';
import { decodingsOf, someDecoding } from '../text/decodings.ts';
import { inUnicode } from '../text/host-forms.ts';

/** Is given a text in canonical form. */
export type TextTest = (text: string) => boolean;

const PUNYCODE_LABEL = /xn--[a-z\d-]{1,59}/g;
/** A browser takes it for a dot in a host. */
const IDEOGRAPHIC_DOT = '。';
const SPELLED_AT = /[_-]at[_-]/g;

/** One spelling for all that mean the same name or address. */
export const canonical = (text: string) =>
  text
    .normalize('NFKC')
    .replaceAll(IDEOGRAPHIC_DOT, '.')
    .toLowerCase()
    .replace(PUNYCODE_LABEL, inUnicode)
    .replace(SPELLED_AT, '@');

/** An extraction can take the end of a link for a mail address. What then looks like its host is part of the link's path. */
export const isPieceOfLink = ({ type, value }: Observable) => type === 'email' && /[/?#]/.test(value);

/** A row's own host is no name that it carries, however like ours it looks. Only what is encoded in it counts. */
function textsOf(row: Observable): string[] {
  const { type, value } = row;
  if (type === 'domain' || type === 'hostname') return decodingsOf(value);
  const at = type === 'email' && !isPieceOfLink(row) ? value.lastIndexOf('@') : value.length;
  return [value.slice(0, at), ...decodingsOf(value.slice(at))];
}

export const carries = (row: Observable, test: TextTest) =>
  someDecoding(textsOf(row), (text) => test(canonical(text)));

/** `example.com.au` and `example.com-login.test` are other names. `example.com.pdf` is a file about this one. */
const MORE_LABELS = String.raw`[a-z\d.-]{0,250}\.(?!(?:html?|php|pdf|png)\b)\p{L}{2,63}(?![\p{L}\d])`;
/** Proofpoint's escape may be a hyphen or a dot, so the decoded text decides. */
const ESCAPE = String.raw`\*2[de]`;
/** `https://example.com@phish.test/` only poses as a link to us. */
const AS_USER_NAME = String.raw`@(?<=//[\w.-]+@)`;

/** SharePoint writes dots as `_`. A name of one label is also a word, so it must stand where a host does. */
const patternOf = (domain: string) =>
  domain.includes('.') ? domain.replaceAll('.', '[._]') : `(?<=[.@]|//)${domain}`;

/** Finds a name at or under these domains, on label boundaries. Other text may run on from a mail address. */
export function createDomainTest(domains: string[]): TextTest {
  const names = domains.map(canonical).map(patternOf).join('|');
  const inAddress = String.raw`@(?:[\w-]{1,63}\.){0,10}(?:${names})`;
  const onItsOwn = String.raw`(?<![a-z\d-])(?:${names})(?![a-z\d])`;
  const pattern = new RegExp(`(?:${inAddress}|${onItsOwn})(?!${MORE_LABELS}|${ESCAPE}|${AS_USER_NAME})`, 'u');
  return (text) => !!names && pattern.test(text);
}
