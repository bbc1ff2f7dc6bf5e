import { createNumbering, type Location, locationUnder, pathUnder } from '../text/location.ts';
import { revealed } from '../text/reveal.ts';
import type { Part } from './part.ts';

export interface LocatedPart {
  part: Part;
  location: Location;
  children: LocatedPart[];
}

/** What the parts under one named part share. */
interface Parent {
  location: Location;
  mailId?: string;
  numbered(name: string): string;
}

/** Gives every part of these documents its location. A part with no label has its parent's. */
export function locateParts(documents: Part[]): LocatedPart[] {
  const known = new Map<string, Location>();
  let files = 0;

  function locationOfFile({ label, mail }: Part, parent: Parent): Location {
    const name = parent.numbered(revealed(label) || '(no name)');
    // The hash of an attached mail tells nothing about the mail around it.
    const mailId = mail ? undefined : parent.mailId;
    return {
      partId: String(++files),
      mailId,
      kind: 'file',
      name,
      path: pathUnder(parent.location.path, name),
    };
  }

  function locationOfText({ label, kind = 'section' }: Part, parent: Parent): Location {
    const mailId = kind === 'note' ? undefined : parent.mailId;
    const location = locationUnder(parent.location, kind, revealed(label), mailId);
    const first = known.get(location.partId) ?? location;
    known.set(first.partId, first);
    return first;
  }

  function locate(part: Part, parent: Parent, isFile = part.kind === 'file'): LocatedPart {
    let own = parent;
    if (isFile || part.label) {
      const location = isFile ? locationOfFile(part, parent) : locationOfText(part, parent);
      own = { location, mailId: part.mail ? location.partId : location.mailId, numbered: createNumbering() };
    }
    return { part, location: own.location, children: part.children.map((child) => locate(child, own)) };
  }

  const top: Parent = {
    location: { partId: '', kind: 'section', name: '', path: '' },
    numbered: createNumbering(),
  };
  return documents.map((document) => locate(document, top, true));
}

export const inReadingOrder = (parts: LocatedPart[]): LocatedPart[] =>
  parts.flatMap((part) => [part, ...inReadingOrder(part.children)]);
