// A run of 0.2.0 or 0.3.0 has no documents: only their joined text, and paths such as `a.zip › b.pdf` into it.
// The documents are rebuilt from those paths. Their text comes out the same, so the replies' offsets hold.

import type { FileFacts } from '../../documents/part.ts';
import { revealed } from '../../text/reveal.ts';
import { emptyOldPart, type OldMailFacts, type OldMark, type OldPart } from './parts.ts';

interface OldSpan {
  start: number;
  place: string;
}

interface OldAttachment extends FileFacts {
  /** The files inside it that hide their type. */
  holds?: Pick<FileFacts, 'name' | 'contradiction'>[];
}

interface OldMail extends OldMailFacts {
  place: string;
  attachments: OldAttachment[];
  pictures?: FileFacts[];
  isWrapper?: boolean;
  enclosedBy?: string;
}

export interface OldInput {
  corpus: { spans: OldSpan[]; marks: OldMark[]; hashes: (OldSpan & { sha256: string })[] };
  sources: { name: string; size?: number; sha256?: string }[];
  mails: OldMail[];
  /** Each begins with a path or, for a refused file, its name. */
  warnings: string[];
  startedAt: number;
  /** The draft as it stood. 0.2.0 did not store it. */
  basis?: { text: string; files: string[] };
}

const SEPARATOR = ' › ';

const partsUnder = (part: OldPart): OldPart[] =>
  part.children.flatMap((child) => [child, ...partsUnder(child)]);

function addChild(parent: OldPart, label: string): OldPart {
  const child = emptyOldPart(label);
  parent.children.push(child);
  return child;
}

/** The part at a path, which is made if need be. `find` picks the child to go on in. */
function partAt(
  top: OldPart,
  place: string,
  find: (children: OldPart[], label: string) => OldPart | undefined,
): OldPart {
  // A source's own name may have the separator in it.
  const source = top.children.find(({ label }) =>
    `${place}${SEPARATOR}`.startsWith(label + SEPARATOR),
  )?.label;
  const rest = source ? place.slice(source.length).split(SEPARATOR).slice(1) : place.split(SEPARATOR);
  const labels = source ? [source, ...rest] : rest;
  return labels.reduce((parent, label) => find(parent.children, label) ?? addChild(parent, label), top);
}

const firstNamed = (children: OldPart[], label: string) => children.find((child) => child.label === label);

/** Text may only be added at the end, or its order would change. */
function addTextAndHashes(top: OldPart, text: string, { spans, marks, hashes }: OldInput['corpus']) {
  let source = 0;
  function lastNamed(children: OldPart[], label: string): OldPart | undefined {
    if (children !== top.children) return children.at(-1)?.label === label ? children.at(-1) : undefined;
    const index = children.findIndex((child, index) => index >= source && child.label === label);
    source = index < 0 ? children.length : index;
    return children[source];
  }

  let nextMark = 0;
  const texts = spans.map((span, index) => ({
    ...span,
    end: (spans[index + 1]?.start ?? text.length + 1) - 1,
  }));
  for (const entry of [...hashes, ...texts].sort((one, other) => one.start - other.start)) {
    const part = partAt(top, entry.place, lastNamed);
    if ('sha256' in entry) {
      const facts = { name: part.label, size: 0, sha256: entry.sha256, listed: true };
      if (!part.file) part.file = facts;
      // A second file of one name had the same path. Its text stays with the first.
      else addChild(part, '').file = facts;
      continue;
    }
    const { start, end } = entry;
    const own: OldMark[] = [];
    for (let mark = marks[nextMark]; mark && mark.start < end; mark = marks[++nextMark]) {
      own.push({ ...mark, start: mark.start - start, end: mark.end - start });
    }
    Object.assign(addChild(part, ''), { text: text.slice(start, end), marks: own });
  }
}

function addAttachment(mail: OldPart, { holds = [], ...file }: OldAttachment) {
  const candidates = mail.children.filter((child) => child.file?.sha256 === file.sha256);
  const part =
    firstNamed(candidates, revealed(file.name)) ?? candidates[0] ?? addChild(mail, revealed(file.name));
  part.file = file;
  for (const { name, contradiction } of holds) {
    const member = firstNamed(partsUnder(part), revealed(name)) ?? addChild(part, name);
    member.label = name;
    if (member.file) member.file.contradiction = contradiction;
  }
}

export interface RebuiltInput {
  /** One for each of the run's sources, in order. */
  documents: OldPart[];
  refused: { name: string; problem: string }[];
}

export function rebuildDocuments(input: OldInput, text: string): RebuiltInput {
  const top = emptyOldPart('');
  for (const { name } of input.sources) addChild(top, name);
  addTextAndHashes(top, text, input.corpus);
  for (const [index, { name, size = 0, sha256 }] of input.sources.entries()) {
    const part = top.children[index];
    if (part && sha256) part.file = { name, size, sha256, listed: part.file?.sha256 === sha256 };
  }

  const refused: RebuiltInput['refused'] = [];
  for (const warning of input.warnings) {
    const source = input.sources.find(
      ({ name }) => warning.startsWith(`${name}: `) || warning.startsWith(name + SEPARATOR),
    );
    const end = warning.indexOf(': ', source?.name.length);
    const [place, reason] = [warning.slice(0, end), warning.slice(end + ': '.length)];
    if (source) partAt(top, place, firstNamed).warnings.push(reason);
    else refused.push({ name: place, problem: reason });
  }

  // What the mails around one mean for it is worked out again.
  const mails = input.mails.map(({ place, attachments, pictures = [], isWrapper, enclosedBy, ...facts }) => {
    // 0.2.0 gave two mails of one name the same path.
    const part = partAt(top, place, (children, label) => {
      const isOwnLabel = place.endsWith(label);
      return firstNamed(
        children.filter(({ mail }) => !mail || !isOwnLabel),
        label,
      );
    });
    part.mail = facts;
    return { part, files: [...attachments, ...pictures] };
  });
  for (const { part, files } of mails) for (const file of files) addAttachment(part, file);
  return { documents: top.children, refused };
}
