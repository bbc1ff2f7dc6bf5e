import type { Observable } from '../iroh/inspect.ts';
import { base64Bytes, percentDecode } from '../text/encodings.ts';
import { groupBy } from './groups.ts';

const MAX_ENCODING_DEPTH = 3;

/** Both are as long as the shortest address, `a@bc.de`, makes them. */
const BASE64_RUN = /[\w+/-]{10,}/g;
const HEX_RUN = /[\da-f]{14,}/gi;

const PRINTABLE_RUN = /[ -~]{7,}/g;
/** Proofpoint and SendGrid write the % of an escape as * and -. */
const SPELLED_AT = /[_-]at[_-]|[*-]40/g;
const HOST_OF_URL = /^(\w+:\/\/(?:[^/?#]*@)?)[^/?#]*/;

const latin1 = new TextDecoder('windows-1252');

/** UTF-16 has a zero after each letter. */
const printableIn = (bytes?: Uint8Array) =>
  latin1.decode(bytes).replaceAll('\0', '').match(PRINTABLE_RUN) ?? [];

/** What stands before an encoded address shifts it, so each alignment is tried. */
function decodingsOf(text: string): string[] {
  const inBase64 = (text.match(BASE64_RUN) ?? [])
    .filter((run) => /[A-Z]/.test(run))
    .flatMap((run) => [0, 1, 2, 3].map((shift) => run.slice(shift)))
    .map((run) => base64Bytes(run.length % 4 === 1 ? run.slice(0, -1) : run));
  const inHex = (text.match(HEX_RUN) ?? [])
    .flatMap((run) => [run, run.slice(1)])
    .map((run) => Uint8Array.from(run.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16)));
  const unescaped = percentDecode(text);
  return unescaped === text ? [...inBase64, ...inHex].flatMap(printableIn) : [unescaped];
}

/** A value's own host is no address that it carries. A bounce address writes the recipient's @ as =. */
function besideHost({ type, value }: Observable): string {
  if (type === 'email') return value.slice(0, value.lastIndexOf('@')).replaceAll('=', '@');
  return value.replace(HOST_OF_URL, '$1');
}

const localPartOf = (address = '') => address.slice(0, address.indexOf('@'));

/** Gives the test for a value that has one of these addresses in it, or any under these domains, plain or encoded. */
export function createAddressSearch(domains: string[], addresses: string[]) {
  const names = domains.map((domain) => domain.replaceAll('.', '\\.')).join('|');
  const underDomain = new RegExp(String.raw`\w@(?:[\w-]{1,63}\.){0,10}(?:${names})`);

  // A mailbox has thousands of recipients, too many to try each on every value.
  const byLocalPart = new Map(groupBy(addresses, localPartOf).map((same) => [localPartOf(same[0]), same]));
  const localLengths = [...new Set([...byLocalPart.keys()].map(({ length }) => length))];
  const startsWithOne = (text: string) =>
    !!byLocalPart.get(localPartOf(text))?.some((address) => text.startsWith(address));
  const includesOne = (text: string) =>
    [...text.matchAll(/@/g)].some(({ index }) =>
      localLengths.some((length) => length <= index && startsWithOne(text.slice(index - length))),
    );

  function shows(written: string): boolean {
    const text = written.toLowerCase().replace(SPELLED_AT, '@');
    if (!text.includes('@')) return false;
    return (!!names && underDomain.test(text)) || includesOne(text);
  }

  const hides = (text: string, depth: number): boolean =>
    depth < MAX_ENCODING_DEPTH &&
    decodingsOf(text).some((decoded) => shows(decoded) || hides(decoded, depth + 1));

  // With text run on from it, or a link's query before it, a recipient's address reads as another.
  function runsOn({ type, value }: Observable): boolean {
    const pieces = type === 'email' ? value.toLowerCase().split(/[/?#&=]/) : [];
    return pieces.some(startsWithOne);
  }

  return (row: Observable) => runsOn(row) || shows(besideHost(row)) || hides(row.value, 0);
}
