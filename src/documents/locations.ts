import { createNumbering, type Location, locationUnder, pathUnder } from '../text/location.ts';
import { revealed } from '../text/reveal.ts';
import { atOnce, type Work } from '../text/slices.ts';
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
  /** Made when its first file needs a name. */
  numbered?(name: string): string;
}

/** Gives every part of these documents its location. A part with no label has its parent's. */
export function* locatingParts(documents: Part[]): Work<LocatedPart[]> {
  /** For each location, those of the texts under it. One map of all a mailbox's headers would be slow. */
  const known = new Map<Location, Map<string, Location>>();
  let files = 0;

  function locationOfFile({ label, mail }: Part, parent: Parent): Location {
    parent.numbered ??= createNumbering();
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
    const name = revealed(label);
    const key = `${kind} ${name.toLowerCase()}`;
    const siblings = known.get(parent.location) ?? new Map<string, Location>();
    const location = siblings.get(key) ?? locationUnder(parent.location, kind, name, mailId);
    known.set(parent.location, siblings.set(key, location));
    return location;
  }

  function* locate(parts: Part[], parent: Parent): Work<LocatedPart[]> {
    const located: LocatedPart[] = [];
    for (const part of parts) {
      const isFile = parent === top || part.kind === 'file';
      let own = parent;
      if (isFile || part.label) {
        const location = isFile ? locationOfFile(part, parent) : locationOfText(part, parent);
        own = { location, mailId: part.mail ? location.partId : location.mailId };
      }
      const children = part.children.length ? yield* locate(part.children, own) : [];
      located.push({ part, location: own.location, children });
      if (isFile) yield;
    }
    return located;
  }

  const top: Parent = { location: { partId: '', kind: 'section', name: '', path: '' } };
  return yield* locate(documents, top);
}

export const locateParts = (documents: Part[]) => atOnce(locatingParts(documents));

export function inReadingOrder(parts: LocatedPart[], ordered: LocatedPart[] = []): LocatedPart[] {
  for (const part of parts) {
    ordered.push(part);
    inReadingOrder(part.children, ordered);
  }
  return ordered;
}
