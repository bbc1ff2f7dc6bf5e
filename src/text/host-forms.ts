import { toUnicode } from 'punycode';

/** For a host beyond ASCII, how it looks and what it is: look-alike letters only show in the second. */
export function bothForms(asciiHost: string): string | undefined {
  if (!asciiHost.includes('xn--')) return undefined;
  try {
    return `${toUnicode(asciiHost)} = ${asciiHost}`;
  } catch {
    return undefined;
  }
}
