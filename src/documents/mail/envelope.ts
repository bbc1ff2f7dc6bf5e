import { ENCRYPTED_DATA, SIGNED_DATA } from '../cms.ts';
import type { MailFacts } from '../mail-facts.ts';
import { loadReader } from '../reader.ts';
import { toByteText } from './byte-text.ts';
import { type Attached, type Mail, parseMime } from './mime.ts';

/** Signed, encrypted and signed again is the most that S/MIME uses (RFC 2634 §1.1). */
const MOST_LAYERS = 3;

const ENVELOPE_ENDING = String.raw`\.(?:p7[ms]|rpmsg)$`;
const ENVELOPE_TYPE = String.raw`^(?:multipart/signed|application/(?:x-)?(?:pkcs7|pgp)-[\w-]+)$`;
/** The parts that S/MIME, PGP and Microsoft Purview add to a mail. No other is opened here. */
const ENVELOPE_PART = new RegExp(`${ENVELOPE_ENDING}|${ENVELOPE_TYPE}`, 'im');
const ENCRYPTED_PART = /\.rpmsg$|^application\/pgp-encrypted$/im;

const PGP_MESSAGE = /^-----BEGIN PGP MESSAGE-----/m;
/** Its `Version:` and `Comment:` lines may have a few single dashes. */
const ARMORED_TEXT = '[^-]*(?:-[^-]+){0,9}';
const PGP_SIGNATURE = new RegExp(
  String.raw`^\s*-----BEGIN PGP SIGNATURE-----${ARMORED_TEXT}-----END PGP SIGNATURE-----\s*$`,
);

const FOLDED_HEADER = String.raw`[\w-]+:.*\n(?:[ \t].*\n)*`;
const MIME_ENTITY = new RegExp(`^(?:${FOLDED_HEADER})*?content-type:`, 'i');
/** How many bytes are searched for an entity's Content-Type, and for a container's type. */
const ENTITY_HEAD = 8192;
const CONTAINER_HEAD = 32;
/** A signature with a few certificates. Anything larger is listed, since it could carry a file. */
const LARGEST_SIGNATURE = 32_000;

/** What an envelope's part holds: the mail's real content, or only a signature, or ciphertext. */
type Inside = Uint8Array | 'signature' | 'encrypted';

const isEntity = (bytes: Uint8Array) =>
  MIME_ENTITY.test(toByteText(bytes.subarray(0, ENTITY_HEAD)).replaceAll('\r', ''));

async function lookInsideSignedData(bytes: Uint8Array): Promise<Inside | undefined> {
  const { signedContentOf } = await loadReader(import('./signed-data.ts'));
  try {
    const content = signedContentOf(bytes);
    if (!content) return bytes.length <= LARGEST_SIGNATURE ? 'signature' : undefined;
    return isEntity(content) ? content : undefined;
  } catch {
    // It stays an attachment, and its own reader names the damage.
    return undefined;
  }
}

/** Nothing for a file that is no part of an envelope. */
async function lookInside({ name, type = '', open }: Attached): Promise<Inside | undefined> {
  const label = `${name}\n${type}`;
  if (!ENVELOPE_PART.test(label)) return undefined;
  const bytes = open();
  const head = toByteText(bytes.subarray(0, CONTAINER_HEAD));
  if (ENCRYPTED_DATA.test(head) || ENCRYPTED_PART.test(label)) return 'encrypted';
  if (SIGNED_DATA.test(head)) return lookInsideSignedData(bytes);
  if (bytes.length <= LARGEST_SIGNATURE && PGP_SIGNATURE.test(toByteText(bytes))) return 'signature';
  // Outlook keeps a clear-signed mail whole, as one attachment.
  return isEntity(bytes) ? bytes : undefined;
}

const joined = (outer = '', inner = '') => [outer, inner].filter((text) => text.trim()).join('\n');

const withContent = (mail: Mail, content: Mail): Mail => ({
  headers: mail.headers,
  text: joined(mail.text, content.text),
  html: joined(mail.html, content.html),
  namedBodies: [...(mail.namedBodies ?? []), ...(content.namedBodies ?? [])],
  notes: [...(mail.notes ?? []), ...(content.notes ?? [])],
  attachments: [...mail.attachments, ...content.attachments],
  tornEnd: mail.tornEnd ?? content.tornEnd,
});

/** A signed mail as if it were unsigned. Nothing that stands beside the signed content is lost. */
export async function openEnvelope(mail: Mail, layer = 0): Promise<Mail & Pick<MailFacts, 'protection'>> {
  let opened: Mail = { ...mail, attachments: [] };
  let isEncrypted = PGP_MESSAGE.test(mail.text ?? '');
  let isSigned = false;
  let hasContent = false;

  for (const part of mail.attachments) {
    const inside = layer < MOST_LAYERS ? await lookInside(part) : undefined;
    if (inside === 'encrypted') isEncrypted = true;
    else if (inside) isSigned = true;
    if (inside instanceof Uint8Array && !hasContent) {
      hasContent = true;
      const content = await openEnvelope(await parseMime(inside), layer + 1);
      if (content.protection === 'encrypted') isEncrypted = true;
      opened = withContent(opened, content);
    } else if (inside !== 'signature') opened.attachments.push(part);
  }
  if (isEncrypted) return { ...opened, protection: 'encrypted' };
  return isSigned ? { ...opened, protection: 'signed' } : opened;
}
