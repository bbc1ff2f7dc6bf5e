// Splits an mbox at its separators, a window at a time, so that a large one is neither copied nor even held.

import type { Member } from '../reader.ts';
import { decodeAs } from '../text-files/decode.ts';

// A mailbox's separator has a sender and a time, or, from some mail programs, only a dash or an address.
const SENDER_AND_TIME = String.raw`\S.{0,200}\d:\d\d.{0,100}`;
const DASH_OR_ADDRESS = String.raw`(?:-|[^\s@]{1,100}@\S{1,100}) ?`;
export const SEPARATOR = String.raw`From (?:${SENDER_AND_TIME}|${DASH_OR_ADDRESS})\r?\n`;

const BEFORE_HEADER = String.raw`(?=[\w-]{1,100}:)`;
const FIRST_SEPARATOR = new RegExp(String.raw`^\s*${SEPARATOR}${BEFORE_HEADER}`);
const NEXT_SEPARATOR = new RegExp(String.raw`\n${SEPARATOR}${BEFORE_HEADER}`, 'g');

const WINDOW = 2_000_000;
/** Room for a separator and a header's name. Windows overlap by this much. */
const OVERLAP = 1000;
/** A file can hold ten million tiny mails. Those after these are only counted. */
const MAX_LISTED = 20_000;

export type Content = Blob | Uint8Array;

export const lengthOf = (content: Content) => (content instanceof Blob ? content.size : content.length);

export async function bytesIn(content: Content, start = 0, end?: number): Promise<Uint8Array> {
  if (!(content instanceof Blob)) return content.subarray(start, end);
  return new Uint8Array(await content.slice(start, end).arrayBuffer());
}

/** One character a byte. */
const toText = (bytes: Uint8Array) => decodeAs('windows-1252', bytes);

/** Where the first mail's headers begin. Nothing if it is no mbox. */
export const startOfMbox = (head: Uint8Array) =>
  FIRST_SEPARATOR.exec(toText(head.subarray(0, OVERLAP)))?.[0].length;

export interface Mbox {
  mails: Member[];
  /** How many more mails follow these. */
  unlisted: number;
}

/** Nothing unless it is an mbox of several mails: a mail that was saved alone often has a separator too. */
export async function splitMbox(content: Content): Promise<Mbox | undefined> {
  let start = startOfMbox(await bytesIn(content, 0, OVERLAP));
  if (start === undefined) return undefined;
  const mbox: Mbox = { mails: [], unlisted: 0 };

  function addMail(from: number, to: number) {
    if (mbox.mails.length === MAX_LISTED) {
      mbox.unlisted++;
      return;
    }
    const name = `mail ${mbox.mails.length + 1}`;
    const open = () => bytesIn(content, from, to);
    mbox.mails.push({ name, type: 'message/rfc822', inline: true, size: to - from, open });
  }

  for (let offset = start; offset < lengthOf(content); offset += WINDOW) {
    const text = toText(await bytesIn(content, offset, offset + WINDOW + OVERLAP));
    for (const { 0: separator, index } of text.matchAll(NEXT_SEPARATOR)) {
      if (index >= WINDOW) break;
      addMail(start, offset + index);
      start = offset + index + separator.length;
    }
  }
  addMail(start, lengthOf(content));
  return mbox.mails.length > 1 ? mbox : undefined;
}
