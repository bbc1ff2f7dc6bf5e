import type { Connection } from '../iroh/connection.ts';

/** Names that differ only in case or spacing look the same in a list. */
const fold = (name: string) => name.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();

/** How the default connection is shown, whichever host it is on. */
const DEFAULT_NAME = /^default \([^()]*\)$/;

export const shownName = ({ label, name }: Connection) => label ?? name ?? '';

export const isNameTaken = (name: string, saved: Connection[]) =>
  DEFAULT_NAME.test(fold(name)) || saved.some((other) => fold(shownName(other)) === fold(name));

function numbered(name: string, isTaken: (candidate: string) => boolean): string {
  let candidate = name;
  for (let number = 2; isTaken(candidate); number++) candidate = `${name} ${number}`;
  return candidate;
}

/** The name itself, or else the first that is free of `name 2`, `name 3` and so on. */
export const freeName = (name: string, saved: Connection[]) =>
  numbered(name, (candidate) => isNameTaken(candidate, saved));

/** The fields that show a connection as `shown`. A renamed connection still holds its first name as its key. */
export function nameFields(shown: string, saved: Connection[]): { name: string; label?: string } {
  const name = numbered(shown, (candidate) => saved.some((other) => other.name === candidate));
  return name === shown ? { name } : { name, label: shown };
}
