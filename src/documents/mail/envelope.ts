import { ENCRYPTED_DATA, SIGNED_DATA } from '../cms.ts';
import type { MailFacts } from '../mail-facts.ts';
import { loadReader } from '../reader.ts';
import { decodeAs } from '../text-files/decode.ts';
import { type Attached, type Mail, parseMime } from './mime.ts';

/** Signed, encrypted and signed again is the most that S/MIME uses (RFC 2634 §1.1). */
const MOST_LAYERS = 3;

/** The parts that S/MIME, PGP and Microsoft Purview add to a mail. No other is opened here. */
const ENVELOPE_PART =
  /\.(?:p7[ms]|rpmsg)$|^(?:multipart\/signed|application\/(?:x-)?(?:pkcs7|pgp)-[\w-]+)$/im;
const ENCRYPTED_PART = /\.rpmsg$|^application\/pgp-encrypted$/im;
const PGP_MESSAGE = /^-----BEGIN PGP MESSAGE-----/m;
const PGP_SIGNATURE = /^\s*-----BEGIN PGP SIGNATURE-----[^-]*(?:-[^-]+){0,9}-----END PGP SIGNATURE-----\s*$/;
const MIME_ENTITY = /^(?:[\w-]+:.*\r?\n(?:[ \t].*\n)*)*?content-type:/i;
/** A signature with a few certificates. Anything larger is listed, since it could carry a file. */
const LARGEST_SIGNATURE = 32_000;

const labelOf = ({ name, type = '' }: Attached) => `${name}\n${type}`;

const isEntity = (bytes: Uint8Array) =>
  MIME_ENTITY.test(decodeAs('windows-1252', bytes.subarray(0, 8192)).replaceAll('\r', ''));

/** What a part holds: the mail's real content, or only a signature, or ciphertext. Nothing for any other file. */
async function lookInside(part: Attached): Promise<Uint8Array | 'signature' | 'encrypted' | undefined> {
  if (!ENVELOPE_PART.test(labelOf(part))) return undefined;
  const bytes = part.open();
  const head = decodeAs('windows-1252', bytes.subarray(0, 32));
  if (ENCRYPTED_DATA.test(head) || ENCRYPTED_PART.test(labelOf(part))) return 'encrypted';
  const isSmall = bytes.length <= LARGEST_SIGNATURE;
  if (!SIGNED_DATA.test(head)) {
    if (isSmall && PGP_SIGNATURE.test(decodeAs('windows-1252', bytes))) return 'signature';
    // Outlook keeps a clear-signed mail whole, as one attachment.
    return isEntity(bytes) ? bytes : undefined;
  }
  const { signedContentOf } = await loadReader(import('./signed-data.ts'));
  try {
    const content = signedContentOf(bytes);
    if (!content) return isSmall ? 'signature' : undefined;
    return isEntity(content) ? content : undefined;
  } catch {
    // It stays an attachment, and its own reader names the damage.
    return undefined;
  }
}

const joined = (outer = '', inner = '') => [outer, inner].filter((text) => text.trim()).join('\n');

/** A signed mail as if it were unsigned. Nothing that stands beside the signed content is lost. */
export async function openEnvelope(mail: Mail, layer = 0): Promise<Mail & Pick<MailFacts, 'protection'>> {
  const opened: Mail = { ...mail, attachments: [] };
  const found = new Set<MailFacts['protection']>();
  if (PGP_MESSAGE.test(mail.text ?? '')) found.add('encrypted');
  let hasContent = false;

  for (const part of mail.attachments) {
    const inside = layer < MOST_LAYERS ? await lookInside(part) : undefined;
    if (inside) found.add(inside === 'encrypted' ? inside : 'signed');
    if (inside instanceof Uint8Array && !hasContent) {
      hasContent = true;
      const content = await openEnvelope(await parseMime(inside), layer + 1);
      found.add(content.protection);
      opened.text = joined(mail.text, content.text);
      opened.html = joined(mail.html, content.html);
      opened.namedBodies = [...(mail.namedBodies ?? []), ...(content.namedBodies ?? [])];
      opened.notes = [...(mail.notes ?? []), ...(content.notes ?? [])];
      opened.attachments.push(...content.attachments);
    } else if (inside !== 'signature') opened.attachments.push(part);
  }
  return { ...opened, protection: (['encrypted', 'signed'] as const).find((kind) => found.has(kind)) };
}
