import { disguiseOf } from '../documents/disguised-name.ts';
import type { MailFacts } from '../documents/mail-facts.ts';
import { type FileFacts, type Part, placeOf } from '../documents/part.ts';

export interface Attachment extends FileFacts {
  /** The files inside it that hide their type. One that could not be unpacked still shows its name. */
  holds?: Pick<FileFacts, 'name' | 'contradiction'>[];
}

/** It is stored with a run. Release 0.2.0 stored only the place and the attachments. */
export interface MailInDocument extends MailFacts {
  place: string;
  attachments: Attachment[];
  /** Pictures shown in the text. Their hashes are no rows. */
  pictures?: FileFacts[];
  /** A colleague's mail, or a Report button's, around the mail that matters. */
  isWrapper?: boolean;
  /** The sender of a mail around it that is not known to be ours, who can have written all its headers. */
  enclosedBy?: string;
}

function hidesItsType({ file, warnings, label }: Part): boolean {
  // A member that could not be unpacked has no file, only a warning.
  if (!file && !warnings.length) return false;
  return !!file?.contradiction || !!disguiseOf(label);
}

function disguisedIn({ children, mail }: Part): NonNullable<Attachment['holds']> {
  // An attached mail answers for its own files.
  if (mail) return [];
  return children.flatMap((child) => {
    const deeper = disguisedIn(child);
    if (!hidesItsType(child)) return deeper;
    return [{ name: child.label, contradiction: child.file?.contradiction }, ...deeper];
  });
}

function describe(part: Part, mail: MailFacts, place: string): MailInDocument {
  const attachments: Attachment[] = [];
  const pictures: FileFacts[] = [];
  for (const child of part.children) {
    if (child.file?.listed) attachments.push({ ...child.file, holds: disguisedIn(child) });
    else if (child.file && !child.mail) pictures.push(child.file);
  }
  return { ...mail, place, attachments, pictures };
}

/** Report buttons quote the reported headers too. Another quoted sender is the one that attached the mail. */
function wraps({ ours, quotedSenders = [] }: MailFacts, inner: MailInDocument[]): boolean {
  if (!ours || !inner.length) return false;
  const quoted = quotedSenders[0]?.address.toLowerCase();
  if (!quoted) return true;
  return inner.some(({ from }) => from.some(({ address }) => address.toLowerCase() === quoted));
}

function mailsUnder(part: Part, above: string): MailInDocument[] {
  const place = placeOf(part, above);
  const inner = part.children.flatMap((child) => mailsUnder(child, place));
  if (!part.mail) return inner;
  const own = describe(part, part.mail, place);
  if (wraps(own, inner)) return [...inner, { ...own, isWrapper: true }];
  const [sender] = own.ours ? (own.quotedSenders ?? []) : own.from;
  const enclosedBy = sender?.address || 'an unknown sender';
  return [own, ...inner.map((mail) => ({ ...mail, enclosedBy, ours: false, isWrapper: false }))];
}

/** Every mail, attached ones included, in reading order. Our own wrappers come last. */
export const mailsIn = (documents: Part[]): MailInDocument[] =>
  documents
    .flatMap((document) => mailsUnder(document, ''))
    .sort((one, other) => Number(!!one.isWrapper) - Number(!!other.isWrapper));
