/** `file` is an opened file, an attachment or an archive's member. `note` is text beside a pasted mail. */
export type PartKind = 'file' | 'header' | 'body' | 'note' | 'QR code' | 'section';

/** Where in the input something stands. */
export interface Location {
  /** Unique within a case. Headers of one name in one mail share theirs. */
  partId: string;
  /** The `partId` of the nearest mail that the part is in. */
  mailId?: string;
  kind: PartKind;
  /** The part's own name, fit to show. Files of one name in one place are numbered. */
  name: string;
  /** For showing only, since a name can have the separator in it: `phish.eml › a.zip › b.pdf › page 3`. */
  path: string;
}

export const pathUnder = (above: string, name: string) => [above, name].filter(Boolean).join(' › ');

/** Of a part that is no file. All parts of one kind and name under one parent have the same location. */
export const locationUnder = (parent: Location, kind: PartKind, name: string, mailId?: string): Location => ({
  partId: `${parent.partId}/${kind} ${name.toLowerCase()}`,
  mailId,
  kind,
  name,
  path: pathUnder(parent.path, name),
});

/** Gives a function that numbers a name it has seen before: `a.pdf`, `a.pdf (2)`. */
export function createNumbering(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    let numbered = name;
    while (counts.has(numbered)) {
      const count = (counts.get(name) ?? 1) + 1;
      counts.set(name, count);
      numbered = `${name} (${count})`;
    }
    counts.set(numbered, 1);
    return numbered;
  };
}
