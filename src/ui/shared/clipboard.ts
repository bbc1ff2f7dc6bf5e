import { InputError } from '../../text/limits.ts';

export async function copy(text: string, done = 'Copied.'): Promise<string> {
  try {
    await navigator.clipboard.writeText(text);
    return done;
  } catch {
    throw new InputError(
      'The browser refused to copy. Allow this page to use the clipboard, then try again.',
    );
  }
}
