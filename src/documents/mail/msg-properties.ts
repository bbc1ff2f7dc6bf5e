import type { FieldsData } from '@kenjiuno/msgreader';
import { decodeAs } from '../text-files/decode.ts';

/**
 * Where Outlook keeps each party's address, by property ID (MS-OXPROPS), the surest first:
 * the SMTP address, the address of any type, the entry ID, the search key and the name.
 */
const ADDRESS_PROPERTIES = {
  represented: ['5d02', '0065', '0041', '003b'],
  sender: ['5d01', '0c1f', '0c19', '0c1d'],
  replyTo: ['004f', '0050'],
  readReceipt: ['5d05', '4029', '0046'],
  receivedBy: ['5d07', '0076', '5d08', '0078'],
  originalSender: ['0067', '0069', '007a'],
  recipient: ['39fe', '3003', '0fff', '300b', '3001'],
};
const REPRESENTED_NAME = '0042';
/** An attachment's long path and its short one. By reference, they hold its address. */
const PATH_PROPERTIES = ['370d', '3708'];
const RECIPIENT_HEADERS = { to: 'To', cc: 'Cc', bcc: 'Bcc' };

const ADDRESS = /[^\s<>,;:"'()]{1,64}@[^\s<>,;:"'()]{1,255}/g;
/** In an entry ID or a search key, an address follows its type. */
const TYPED_ADDRESS = /(?<=SMTP[:\0])[^\0]{1,320}/g;
const URL_OR_SHARE = /^(?:[a-z]{2,20}:\/\/|\\\\)/i;
/** In a value, these would end its header. */
const LINE_BREAKS = /[\r\n\0]+/g;

const valuesOf = ({ rawProps = [] }: FieldsData, ids: string[]): unknown[] =>
  ids.flatMap((id) =>
    rawProps.filter(({ propertyTag }) => propertyTag?.toLowerCase().startsWith(id)).map(({ value }) => value),
  );

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (!(value instanceof Uint8Array)) return [];
  return ['windows-1252', 'utf-16le'].flatMap((code) => decodeAs(code, value).match(TYPED_ADDRESS) ?? []);
}

function addressesOf(fields: FieldsData, party: keyof typeof ADDRESS_PROPERTIES): string[] {
  const texts = valuesOf(fields, ADDRESS_PROPERTIES[party]).flatMap(textsIn);
  return [...new Set(texts.flatMap((text) => text.match(ADDRESS) ?? []))];
}

const headerOf = ({ recipType = 'to' }: FieldsData) => RECIPIENT_HEADERS[recipType] ?? RECIPIENT_HEADERS.to;

const mailbox = (name = '', address = '') => `${JSON.stringify(name)} <${address}>`;

/** One may send on behalf of another, who is then the author. */
function fromAndSender(message: FieldsData): { From: string; Sender?: string } {
  const [senderAddress] = addressesOf(message, 'sender');
  const sender = mailbox(message.senderName, senderAddress);
  const [author] = addressesOf(message, 'represented');
  if (!author || author.toLowerCase() === senderAddress?.toLowerCase()) return { From: sender };
  const [authorName = message.senderName] = valuesOf(message, [REPRESENTED_NAME]).flatMap(textsIn);
  return { From: mailbox(authorName, author), Sender: senderAddress ? sender : undefined };
}

/** A mail that never left Exchange has no internet headers, only properties. */
export function headersFromProperties(message: FieldsData): string {
  const recipients = (header: string) =>
    (message.recipients ?? [])
      .filter((recipient) => headerOf(recipient) === header)
      .map((recipient) => mailbox(recipient.name, addressesOf(recipient, 'recipient')[0]))
      .join(', ');
  const headers = {
    ...fromAndSender(message),
    'Reply-To': addressesOf(message, 'replyTo').join(', '),
    To: recipients('To'),
    Cc: recipients('Cc'),
    Bcc: recipients('Bcc'),
    'Message-ID': message.messageId,
    Subject: message.subject,
    Date: message.clientSubmitTime ?? message.messageDeliveryTime,
  };
  return Object.entries(headers)
    .flatMap(([name, value]) => (value ? `${name}: ${value.replace(LINE_BREAKS, ' ')}` : []))
    .join('\n');
}

/** Every address in the properties, under the name of the header that would hold it. */
export function addressesIn(message: FieldsData): { role: string; address: string }[] {
  const as = (role: string, addresses: string[]) => addresses.map((address) => ({ role, address }));
  return [
    ...as('From', addressesOf(message, 'represented')),
    ...as('Sender', addressesOf(message, 'sender')),
    ...as('Reply-To', addressesOf(message, 'replyTo')),
    ...as('Disposition-Notification-To', addressesOf(message, 'readReceipt')),
    ...as('Original-Sender', addressesOf(message, 'originalSender')),
    ...(message.recipients ?? []).flatMap((one) => as(headerOf(one), addressesOf(one, 'recipient'))),
    ...as('Delivered-To', addressesOf(message, 'receivedBy')),
  ];
}

/** Where an attachment by reference lies. Each cloud provider adds properties under names of its own. */
export function linksOf(attachment: FieldsData): string[] {
  const named = (attachment.rawProps ?? []).flatMap(({ propertyName, value }) => (propertyName ? value : []));
  const texts = [...valuesOf(attachment, PATH_PROPERTIES), ...named].flatMap(textsIn);
  const links = texts.filter((text) => URL_OR_SHARE.test(text));
  return [...new Set(links.map((link) => link.trim().replaceAll(' ', '%20')))];
}
