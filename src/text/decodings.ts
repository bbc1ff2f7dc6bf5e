// Every text that a value may stand for. Most guesses are noise, so these are only for searching, and never shown.

import { base64Binary, percentDecode } from './encodings.ts';

/** Both keep the time linear on a value that is made to be slow. The second is in multiples of its length. */
const MAX_ESCAPE_DEPTH = 8;
const MAX_DECODED = 20;

/** A character by its number in hex, as JSON, JavaScript and HTML write it. */
const IN_HEX = /(?:\\{1,8}|%)u([\da-f]{4})|\\{1,8}x([\da-f]{2})|&#x([\da-f]+);?/gi;
const IN_DECIMAL = /&#(\d+);?/g;
/** LISTSERV's bounce addresses have `**` and `*-`. */
const NAMED: Record<string, string> = {
  '\\/': '/',
  '**': '@',
  '*-': '.',
  '&amp;': '&',
  '&period;': '.',
  '&commat;': '@',
};
const MAY_BE_NAMED = /\\\/|\*[*-]|&\w+;/g;

function unescaped(text: string, depth = 0): string {
  const plain = percentDecode(text)
    .replace(MAY_BE_NAMED, (name) => NAMED[name] ?? name)
    .replace(IN_HEX, (_, wide, narrow, html) =>
      String.fromCharCode(Number.parseInt(wide ?? narrow ?? html, 16)),
    )
    .replace(IN_DECIMAL, (_, code) => String.fromCharCode(code));
  return plain === text || depth === MAX_ESCAPE_DEPTH ? plain : unescaped(plain, depth + 1);
}

/** What stands for the % of an escape: in Proofpoint v3, in v2 and SendGrid, and in quoted-printable. */
const OTHER_ESCAPES = [/\*(?=[\dA-F]{2})/g, /-(?=[\dA-F]{2})/g, /=(?=40|2E|3D)/g];

/** What is left once all UTF-8 is decoded may be Latin-1. */
const HIGH_BYTE = /%(?=[a-f][\da-f])/gi;

/** Both are as long as a short domain, `ab.com`, makes them. */
const BASE64_RUN = /[\w+/-]{8,}/g;
const HEX_RUN = /[\da-f]{12,}/gi;
/** ASCII or UTF-8, in a string with one character a byte. */
const TEXT_RUN = /(?:[ -~]|[\xc2-\xef][\x80-\xbf]{1,2}){6,}/g;
/** Random bytes have many short runs, and few with a dot. */
const MORE_THAN_NOISE = /\.|.{8}/;
const BEYOND_ASCII = /[^ -~]/g;

/** UTF-16 has a zero after each ASCII letter. UTF-8 is left to `unescaped`, since a decoder is slow on noise. */
const textsIn = (binary = '') =>
  (binary.replaceAll('\0', '').match(TEXT_RUN) ?? [])
    .filter((run) => MORE_THAN_NOISE.test(run))
    .map((run) => run.replace(BEYOND_ASCII, (byte) => `%${byte.charCodeAt(0).toString(16)}`));

/** These proxies serve a site under its own name. The two of Google write its dots as hyphens, and double its hyphens. */
const PROXIED_HOST =
  /\.(?=(?:translate\.goog|cdn\.ampproject\.org|mcas\.ms)(?![a-z\d.-]))(?<=([a-z\d.-]+)\.)/gi;

const behindProxy = (name: string) =>
  name.includes('.') ? name : name.replaceAll('-', '.').replaceAll('..', '-');

/** One layer less. What stands before an encoded text shifts it, so each alignment is tried. */
export function decodingsOf(text: string): string[] {
  const inBase64 = (text.match(BASE64_RUN) ?? [])
    .filter((run) => /[A-Z]/.test(run))
    .flatMap((run) => [0, 1, 2, 3].map((shift) => run.slice(shift)))
    .map((run) => base64Binary(run.length % 4 === 1 ? run.slice(0, -1) : run));
  const inHex = (text.match(HEX_RUN) ?? [])
    .flatMap((run) => [run, run.slice(1)])
    .map((run) => run.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16))));
  const otherEscapes = [
    ...OTHER_ESCAPES.map((sign) => text.replace(sign, '%')),
    text.replace(HIGH_BYTE, '%u00'),
  ];
  return [
    ...otherEscapes.filter((escaped) => escaped !== text),
    ...[...text.matchAll(PROXIED_HOST)].map(([, name = '']) => behindProxy(name)),
    ...[...inBase64, ...inHex].flatMap(textsIn),
  ];
}

/** Whether one of the texts passes the test, as it is or under any layers of encoding. */
export function someDecoding(texts: string[], test: (text: string) => boolean): boolean {
  const queue = new Set(texts);
  let budget = MAX_DECODED * texts.join('').length;
  for (const text of queue) {
    // Before the test, since an escape may hide that a name goes on: `example.com%2Eau`.
    const plain = unescaped(text);
    if (test(plain)) return true;
    budget -= text.length;
    if (budget > 0) for (const decoded of decodingsOf(plain)) queue.add(decoded);
  }
  return false;
}
