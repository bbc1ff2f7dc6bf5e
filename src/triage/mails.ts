import type { LocatedPart } from '../documents/locations.ts';
import type { MailFacts } from '../documents/mail-facts.ts';
import type { FileFacts, Part } from '../documents/part.ts';
import { type Location, locationUnder } from '../text/location.ts';

/** A file inside an attachment. One that could not be unpacked still shows its name. */
export interface Member extends Pick<FileFacts, 'name' | 'contradiction'> {
  location: Location;
}

export interface Attachment extends FileFacts {
  location: Location;
  part: Part;
  /** At any depth, but not those of an attached mail, which has a card of its own. */
  members: Member[];
}

/** A mail's facts, with its files and what the mails around it mean for it. */
export interface Mail extends MailFacts {
  location: Location;
  part: Part;
  ownDomains: string[];
  attachments: Attachment[];
  /** Pictures shown in the text. Their hashes are no rows. */
  pictures: FileFacts[];
  /** Its attachments and pictures, and every part inside them. An attached mail's are its own. */
  fileParts: LocatedPart[];
  /** A colleague's mail, or a Report button's, around the mail that matters. */
  isWrapper?: boolean;
  /** The sender of a mail around it that is not known to be ours, who can have written all its headers. */
  enclosedBy?: string;
}

export const headerOf = ({ location }: Mail, name: string) =>
  locationUnder(location, 'header', name, location.partId);

export const bodyOf = ({ location }: Mail) => locationUnder(location, 'body', 'body', location.partId);

export const isOurForward = ({ ours, quotedSenders }: MailFacts) => !!ours && !!quotedSenders?.length;

/** A reported mail and our wrapper around it are one. */
export const countMails = (mails: { mail: Mail }[]) => mails.filter(({ mail }) => !mail.isWrapper).length;

export const cameFromOutside = ({ relays }: MailFacts) => relays.some(({ role }) => role === 'origin');

/** Pasted headers have none, and neither has a mail that was stored without its content. */
export const hasBody = ({ content, fileParts }: Mail) =>
  !!content && !!(content.shownText || content.pictureCount || content.links.length || fileParts.length);

function membersOf(container: LocatedPart): Member[] {
  if (container.part.mail) return [];
  return container.children.flatMap((child) => {
    const { label, kind, file } = child.part;
    const own =
      kind === 'file' ? [{ name: label, contradiction: file?.contradiction, location: child.location }] : [];
    return [...own, ...membersOf(child)];
  });
}

const partsOf = (located: LocatedPart): LocatedPart[] =>
  located.part.mail ? [] : [located, ...located.children.flatMap(partsOf)];

function withFiles({ part, location, children }: LocatedPart, facts: MailFacts, ownDomains: string[]): Mail {
  const attachments: Attachment[] = [];
  const pictures: FileFacts[] = [];
  for (const child of children) {
    const { file, mail } = child.part;
    if (file?.listed)
      attachments.push({ ...file, location: child.location, part: child.part, members: membersOf(child) });
    else if (file && !mail) pictures.push(file);
  }
  const fileParts = children.filter((child) => child.part.kind === 'file').flatMap(partsOf);
  return { ...facts, location, part, ownDomains, attachments, pictures, fileParts };
}

/** Report buttons quote the reported headers too. Another quoted sender is the one that attached the mail. */
function isWrapperOf({ ours, quotedSenders = [] }: MailFacts, inner: Mail[]): boolean {
  if (!ours || !inner.length) return false;
  const quoted = quotedSenders[0]?.address.toLowerCase();
  if (!quoted) return true;
  return inner.some(({ from }) => from.some(({ address }) => address.toLowerCase() === quoted));
}

function mailsUnder(located: LocatedPart, ownDomains: string[]): Mail[] {
  // Most parts are headers, with nothing in them.
  const containers = located.children.filter(({ part, children }) => part.mail || children.length);
  const inner = containers.flatMap((child) => mailsUnder(child, ownDomains));
  if (!located.part.mail) return inner;
  const own = withFiles(located, located.part.mail, ownDomains);
  if (isWrapperOf(own, inner)) return [...inner, { ...own, isWrapper: true }];
  const [sender] = own.ours ? (own.quotedSenders ?? []) : own.from;
  const enclosedBy = sender?.address || 'an unknown sender';
  return [own, ...inner.map((mail) => ({ ...mail, enclosedBy, ours: false, isWrapper: false }))];
}

/** Every mail, attached ones included, in reading order. Our own wrappers come last. */
export const mailsIn = (documents: LocatedPart[], ownDomains: string[]): Mail[] =>
  documents
    .flatMap((document) => mailsUnder(document, ownDomains))
    .sort((one, other) => Number(!!one.isWrapper) - Number(!!other.isWrapper));
