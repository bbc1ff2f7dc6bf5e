import { hasMail } from '../../documents/part.ts';
import type { Attachment, Mail } from '../mails.ts';
import { isMailSystem, sendersOf } from '../senders.ts';
import { isWrittenByUs } from '../standing.ts';
import type { Feature } from './feature.ts';

const MAX_ATTACHMENTS = 6;

/** What mail programs, gateways and legal departments add to every mail. */
const BOILERPLATE =
  /\.(?:p7[sm]|asc|sig|vcf)$|^(?:winmail\.dat|att\d+\.txt)$|(?:^|[\W_])(?:logo|banner|signature|disclaimer|terms|privacy|agb)(?:[\W_\d]|$)/i;
const PICTURE = /\.(?:png|jpe?g|gif|webp|bmp|ico|emz|wmz)$/i;

/** A gateway leaves the same note in place of every file that it removes. */
const PLAIN_TEXT = /\.txt$/i;

/** A picture with no QR code is mostly a logo. */
export function isBoilerplate({ name, size, part, contradiction }: Attachment): boolean {
  if (contradiction) return false;
  const hasText = !!part.text || part.children.length > 0;
  const isBlank = size <= '\r\n'.length;
  return isBlank || BOILERPLATE.test(name) || (PICTURE.test(name) && !hasText);
}

export function attachmentFeatures({ attachments }: Mail): Feature[] {
  const files = attachments
    .filter((file) => !file.part.mail && !isBoilerplate(file))
    .slice(0, MAX_ATTACHMENTS);
  const features = files.map(
    ({ sha256, location }): Feature => ({ kind: 'attachment', key: sha256, shown: location.name }),
  );
  const lures = files.filter(({ name }) => !PLAIN_TEXT.test(name));
  const [first] = lures;
  if (!first) return features;
  const key = lures.map(({ sha256 }) => sha256).sort();
  return [
    { kind: 'attachment', key: key.join(' '), shown: first.location.name, suffices: true },
    ...features,
  ];
}

/** `subject` is without numbers and names. */
export function senderFeatures(mail: Mail, subject: string): Feature[] {
  // Of a forward, the sender that it quotes.
  const sender = sendersOf(mail).at(-1);
  // A colleague's reports and a server's bounces have one sender and subject, whatever they are about.
  if (!sender || isWrittenByUs(mail) || isMailSystem(sender) || mail.part.children.some(hasMail)) return [];
  const { name, address, localPart, host } = sender;
  const from = host ? `${localPart.toLowerCase().replace(/\d+/g, '0')}@${host}` : name || address;
  if (!from) return [];
  const shown = address || name;
  const features: Feature[] = [{ kind: 'sender', key: from, shown }];
  if (!subject) return features;
  features.push({ kind: 'sender', key: `${from} ${subject}`, shown, suffices: true });
  // Many campaigns send each copy from another address, under one name.
  if (name) features.push({ kind: 'sender name', key: `${name.toLowerCase()} ${subject}`, shown: name });
  return features;
}
