import { addressParser, decodeWords } from 'postal-mime';
import type { Mailbox } from '../../mail-facts.ts';

const LOCAL_PART = String.raw`[\p{L}\p{N}._%+-]{1,64}`;
const LABEL = String.raw`[\p{L}\p{N}-]{1,63}`;
const ADDRESS = new RegExp(String.raw`${LOCAL_PART}@${LABEL}(?:\.${LABEL}){1,8}`, 'gu');
const INVISIBLE = /\p{Cf}/gu;

/** Of a display name, no mail program shows more. */
export const LONGEST_NAME = 500;

/** RFC 5322 §3.4, with groups flattened. */
export const parseMailboxes = (value: string): Mailbox[] =>
  addressParser(value, { flatten: true })
    .map(({ name, address = '' }) => ({ name: decodeWords(name) || undefined, address }))
    .filter(({ name, address }) => name || address);

/** The addresses that a reader sees in a text, whatever invisible or wide letters spell them. */
export const addressesShownIn = (text = ''): string[] =>
  text.replace(INVISIBLE, '').slice(0, LONGEST_NAME).normalize('NFKC').match(ADDRESS) ?? [];
