import { decodeWords } from 'postal-mime';
import { memoize } from '../../text/memoize.ts';
import { Damaged } from '../damage.ts';
import type { Mailbox, MailFacts } from '../mail-facts.ts';
import { headersAsText, type MailHeader } from '../mail-headers.ts';
import type { Member, Output } from '../reader.ts';
import { addDomainsOfFiles, readContent } from './content.ts';
import { openEnvelope } from './envelope.ts';
import { headerValues } from './facts.ts';
import { quotedSendersIn } from './forward.ts';
import { parseMailboxes } from './headers/mailboxes.ts';
import { destinationsOf, linksInPlainText, readLinks } from './links.ts';
import type { Attached, Mail } from './mime.ts';
import { interpretMail } from './own-domains.ts';
import { type Page, readPage } from './page.ts';
import { toReadable } from './readable.ts';

/** A saved web page (.mht) is MIME too, and has none of these. */
const MAIL_HEADERS = new Set(['from', 'received', 'to']);

/** A bounce quotes a mail's headers, and forwards nothing. */
const MAIL_SYSTEM = /^(?:mailer-daemon|postmaster|microsoftexchange\w{32})(?:@|$)/i;

const HEADER_NAME = /^[\w-]{1,100}$/;
/** How a page names a picture that is a part of its mail. */
const CONTENT_ID_IN_PAGE = /(?<=cid:)[^\s"'<>)]+/g;
const OUTER_BRACKETS = /^<|>$/g;

const ENCRYPTED =
  'This mail is encrypted, and what that hides was not read. Ask its recipient for a decrypted copy.';
const ENDS_IN_BODY =
  'This mail is cut off in its text, and any attachments after that are lost. Save or download it again.';
const NOTE_IN_PLACE =
  'A note stands in place of this file, so the file has no hash. A gateway may have removed it.';

/** All that a mail program shows in place, of one type. */
function bodyOf({ html, text, namedBodies = [] }: Mail, wanted: 'text/html' | 'text/plain'): string {
  const named = namedBodies.filter(({ type }) => type === wanted).map((body) => body.text);
  return [wanted === 'text/html' ? html : text, ...named].filter(Boolean).join('\n');
}

/** The parser takes a bare `MAILER-DAEMON` for a name. */
const isMailSystem = ({ address, name = '' }: Mailbox) => MAIL_SYSTEM.test(address || name);

function findQuotedSenders(headers: MailHeader[], plain: string, page: Page): Mailbox[] {
  if (headerValues(headers, 'from').flatMap(parseMailboxes).some(isMailSystem)) return [];
  const subject = decodeWords(headerValues(headers, 'subject')[0] ?? '');
  const inPlain = quotedSendersIn(subject, plain);
  return inPlain.length ? inPlain : quotedSendersIn(subject, page.asText());
}

function readFacts(mail: Mail, page: Page, ownDomains: string[]): MailFacts {
  const plain = bodyOf(mail, 'text/plain');
  const links = page.source ? page.links : linksInPlainText(plain);
  const destinations = memoize(destinationsOf);
  const { misleadingLinks, ...linkFacts } = readLinks(links, destinations);
  const quotedSenders = findQuotedSenders(mail.headers, plain, page);
  const facts = interpretMail(mail.headers, { misleadingLinks, quotedSenders }, ownDomains);
  const shown = page.source ? page.shown : undefined;
  return {
    ...facts,
    ...linkFacts,
    content: readContent({ plain, shown, links, destinationsOf: destinations }, facts),
    text: {
      headers: headersAsText(mail.headers),
      html: toReadable(page.asTextWithTargets(destinations)),
      plain: toReadable(plain),
    },
  };
}

function addHeader({ originalKey: name, value }: MailHeader, output: Output) {
  // The parser takes any stray line for a header, a URL too.
  const isStray = !HEADER_NAME.test(name) || value.startsWith('//');
  if (isStray) output.add(`${name}:${decodeWords(value)}`, 'headers', 'header');
  else output.add(`${name}: ${decodeWords(value)}`, name, 'header');
}

function markLogos(attachments: Attached[], html: string): Attached[] {
  if (!attachments.length) return [];
  const shown = new Set(html.match(CONTENT_ID_IN_PAGE));
  const isShown = ({ contentId = '' }: Attached) => shown.has(contentId.replace(OUTER_BRACKETS, ''));
  return attachments.map((file) => (isShown(file) ? { ...file, mayBeLogo: true } : file));
}

function toMember(file: Attached): Member {
  if (!file.isCutOff) return file;
  const open = () => {
    throw new Damaged('cut off', file.open());
  };
  return { ...file, open };
}

/** S/MIME's part names itself as encrypted; PGP's reads as text. */
function warnOfEncryption(output: Output) {
  const isNamed = output.part.children.some(({ warnings }) => warnings.join().includes('encrypted'));
  if (!isNamed) output.warn(ENCRYPTED);
}

/** A part for each header, the body, and each attachment. */
export async function addMail(sealed: Mail, output: Output) {
  const { protection, ...mail } = await openEnvelope(sealed);
  const { headers, text = '', html = '', attachments } = mail;
  output.budget.checkText(text.length);
  const page = readPage(html);
  if (headers.some(({ key }) => MAIL_HEADERS.has(key))) {
    const allHtml = bodyOf(mail, 'text/html');
    const wholePage = allHtml === html ? page : readPage(allHtml);
    output.part.mail = { ...readFacts(mail, wholePage, output.ownDomains), protection };
    output.part.preview = output.previews.keepBody(allHtml, bodyOf(mail, 'text/plain'));
  }
  for (const header of headers) addHeader(header, output);
  output.add(`${text}\n${page.text}`, 'body', 'body');
  if (mail.tornEnd) {
    output.add([mail.tornEnd], 'body', 'body');
    output.warn(ENDS_IN_BODY);
  }
  for (const note of mail.notes ?? []) {
    const section = output.section(note.name);
    section.warn(NOTE_IN_PLACE);
    await section.addSource(note.text, '');
  }
  await output.addMembers([...markLogos(attachments, html).map(toMember), ...page.files]);
  addDomainsOfFiles(output.part);
  if (protection === 'encrypted') warnOfEncryption(output);
}
