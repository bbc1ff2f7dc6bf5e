import { toUnicode } from 'punycode';

/** Bad punycode stays as it is. */
export function inUnicode(asciiHost: string): string {
  try {
    return toUnicode(asciiHost);
  } catch {
    return asciiHost;
  }
}

/** For a host beyond ASCII, how it looks and what it is: look-alike letters only show in the second. */
export function bothForms(asciiHost: string): string | undefined {
  const unicode = inUnicode(asciiHost);
  return unicode === asciiHost ? undefined : `${unicode} = ${asciiHost}`;
}
