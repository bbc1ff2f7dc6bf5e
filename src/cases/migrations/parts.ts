// Releases up to 0.3.0 stored parts with no kind, and a few fields under other names.

import type { Mailbox, MailFacts, Result } from '../../documents/mail-facts.ts';
import type { LeftOut, Part } from '../../documents/part.ts';
import type { PartKind } from '../../text/location.ts';
import type { Mark } from '../../text/passage.ts';

export interface OldMark extends Mark {
  doubt?: string;
}

interface OldMailbox extends Mailbox {
  posesAs?: Mailbox['spoofedName'];
}

export interface OldMailFacts extends Omit<MailFacts, 'resultSets'> {
  /** Absent in 0.2.0. */
  resultSets?: MailFacts['resultSets'];
  /** The outcomes in the topmost header, whoever wrote it. */
  authentication: { server?: string; spf: string[]; dkim: string[]; dmarc: string[] };
}

export interface OldPart extends Omit<Part, 'marks' | 'mail' | 'children'> {
  marks?: OldMark[];
  mail?: OldMailFacts;
  children: OldPart[];
}

const HEADER_NAME = /^[\w-]+$/;

/** The warning for files that a limit left out named three, and counted the rest. */
const LEFT_OUT = /^Not read(?: in full)?, being over the limit of [^:]+: (.*) and ([\d,]+) more\. Open/s;
const NAMED_IN_WARNING = 3;
const MAIL_NAME = /^mail \d+\b|\.(?:emlx?|msg)\b/i;

const migrateMailbox = ({ posesAs, ...mailbox }: OldMailbox): Mailbox => ({
  ...mailbox,
  spoofedName: posesAs,
});

function migrateMail({ authentication, resultSets, ...facts }: OldMailFacts): MailFacts {
  const mail = {
    ...facts,
    from: facts.from.map(migrateMailbox),
    quotedSenders: facts.quotedSenders?.map(migrateMailbox),
  };
  if (resultSets) return { ...mail, resultSets };
  const results = (['spf', 'dkim', 'dmarc'] as const).flatMap((method) =>
    authentication[method].map((outcome): Result => ({ method, outcome })),
  );
  const servers = authentication.server ? [authentication.server] : [];
  return { ...mail, resultSets: [{ writer: 'unknown', servers, results }], isIncomplete: true };
}

function kindOf({ label, file, mail, warnings }: OldPart, parent?: OldPart): PartKind {
  if (!parent || file || mail) return 'file';
  if (label === 'note') return 'note';
  if (parent.mail && label === 'body') return 'body';
  // A member that could not be unpacked has only its name and a warning.
  if (warnings.length && label.includes('.')) return 'file';
  return parent.mail && HEADER_NAME.test(label) ? 'header' : 'section';
}

function leftOutIn(warnings: string[]): LeftOut | undefined {
  const [, names = '', more] = warnings.map((warning) => LEFT_OUT.exec(warning)).find(Boolean) ?? [];
  if (!more) return undefined;
  const count = NAMED_IN_WARNING + Number(more.replaceAll(',', ''));
  return MAIL_NAME.test(names) ? { mails: count, otherFiles: 0 } : { mails: 0, otherFiles: count };
}

export const migratePart = (part: OldPart, parent?: OldPart): Part => ({
  ...part,
  kind: kindOf(part, parent),
  leftOut: leftOutIn(part.warnings),
  marks: part.marks?.map(({ doubt, ...mark }) => ({ ...mark, uncertainty: doubt })),
  mail: part.mail && migrateMail(part.mail),
  children: part.children.map((child) => migratePart(child, part)),
});

export const emptyOldPart = (label: string): OldPart => ({ label, text: '', warnings: [], children: [] });
