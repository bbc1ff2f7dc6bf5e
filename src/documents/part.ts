import { type PartKind, pathUnder } from '../text/location.ts';
import type { Mark, Remark } from '../text/passage.ts';
import { revealed } from '../text/reveal.ts';
import type { MailFacts } from './mail-facts.ts';
import type { Usage } from './usage.ts';

export interface FileFacts {
  name: string;
  size: number;
  sha256: string;
  /** Its hash is an observable. That of a plain text file that the user opened, or of a logo, is not. */
  listed: boolean;
  /** It has no text, so its hash is all there is to check. */
  isProgram?: boolean;
  /** Its name or media type says one thing, and its bytes another. */
  contradiction?: { claims: string; is: string };
}

export interface LeftOut {
  mails: number;
  otherFiles: number;
  /** The user's Cancel, and no limit, is why some of them were left. */
  isCancelled?: boolean;
}

/** What a reader noticed that matters if the part came in a mail. */
export type Trait = 'locked' | 'macros' | 'password field' | 'script' | 'redirect';

/** A mail's body as its sender wrote it. It is hostile until `preview/prepare.ts` has rewritten it. */
export interface BodyPreview {
  kind: 'html' | 'text';
  source: string;
  /** A limit kept some or all of it out. */
  isPartial?: boolean;
}

/** A picture or a PDF inside a mail. */
export interface FilePreview {
  kind: 'picture' | 'pdf';
  /** Absent if a limit kept the bytes out. */
  base64?: string;
  contentId?: string;
}

/** A document is a tree of these: `phish.eml › invoice.zip › a.pdf › page 3`. It is stored as JSON. */
export interface Part {
  /** Empty for a part that only holds its parent's text. */
  label: string;
  /** A `section` if absent. */
  kind?: PartKind;
  /** Clean, and ready to send. */
  text: string;
  marks?: Mark[];
  /** What was passed over. */
  warnings: string[];
  /** How many of the files inside it a limit kept from being read. A warning names the limit. */
  leftOut?: LeftOut;
  /** How it was read, where that is worth saying though nothing was passed over. */
  note?: string;
  traits?: Trait[];
  children: Part[];
  file?: FileFacts;
  mail?: MailFacts;
  /** Only Show preview reads this, so it can be dropped to save space. `preview/keep.ts` has its limits. */
  preview?: BodyPreview | FilePreview;
  /** Only an opened file has this, so that nothing need walk its tree to hold a case to its limits. */
  usage?: Usage;
}

export const emptyPart = (label: string, kind?: PartKind): Part => ({
  label,
  kind,
  text: '',
  warnings: [],
  children: [],
});

export function addTrait(part: Part, trait: Trait) {
  if (!part.traits?.includes(trait)) part.traits = [...(part.traits ?? []), trait];
}

/** Every part in reading order, with the labels that lead to it. */
export function* walk(part: Part, above = ''): Generator<{ part: Part; path: string }> {
  const path = pathUnder(above, revealed(part.label));
  yield { part, path };
  for (const child of part.children) yield* walk(child, path);
}

/** Puts a remark on every value in a part and below it. A mark's own words come first. */
export function remarkOnAll(part: Part, remark: Remark) {
  for (const child of part.children) remarkOnAll(child, remark);
  const marks: Mark[] = [];
  let covered = 0;
  for (const mark of part.marks ?? []) {
    if (covered < mark.start) marks.push({ ...remark, start: covered, end: mark.start });
    marks.push({
      ...mark,
      uncertainty: mark.uncertainty ?? remark.uncertainty,
      note: mark.note ?? remark.note,
    });
    covered = mark.end;
  }
  if (covered < part.text.length) marks.push({ ...remark, start: covered, end: part.text.length });
  if (marks.length) part.marks = marks;
}

export const notesIn = (document: Part) => [
  ...new Set([...walk(document)].flatMap(({ part }) => part.note ?? [])),
];

/** Of the part itself, or any below it. */
export const somePart = (part: Part, test: (part: Part) => unknown): boolean =>
  !!test(part) || part.children.some((child) => somePart(child, test));

export const hasMail = (part: Part) => somePart(part, ({ mail }) => mail);
