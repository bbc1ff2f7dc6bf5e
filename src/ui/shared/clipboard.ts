import { InputError } from '../../text/limits.ts';

/** WebKit only lets a page copy during the click, so text that is still to come is handed over as a promise. */
function write(text: string | Promise<string>) {
  if (typeof text === 'string') return navigator.clipboard.writeText(text);
  const blob = text.then((content) => new Blob([content], { type: 'text/plain' }));
  return navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
}

export async function copy(text: string | Promise<string>, done = 'Copied.'): Promise<string> {
  try {
    await write(text);
    return done;
  } catch {
    // If the text itself failed, that is the cause to name.
    await text;
    throw new InputError(
      'The browser refused to copy. Allow this page to use the clipboard, then try again.',
    );
  }
}
