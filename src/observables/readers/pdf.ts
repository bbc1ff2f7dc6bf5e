import { getDocumentProxy } from 'unpdf';
import { asObject, asText } from '../../iroh/json.ts';
import { InputError } from '../limits.ts';
import { createTextBuilder } from './text-builder.ts';
import { joinWrappedLines } from './wrapped-lines.ts';

export async function readPdf(bytes: Uint8Array, warn: (warning: string) => void): Promise<string> {
  const pdf = await getDocumentProxy(bytes, { verbosity: 0, useSystemFonts: false, useWasm: false }).catch(
    (error) => {
      if (asObject(error).name !== 'PasswordException') throw error;
      throw new InputError('This PDF is locked with a password. Save an unlocked copy, and open that.');
    },
  );
  const output = createTextBuilder();
  let pagesWithoutText = 0;
  try {
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      const { items } = await page.getTextContent();
      const text = items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('');
      const links = (await page.getAnnotations())
        .map(asObject)
        .flatMap((link) => asText(link.unsafeUrl ?? link.url) ?? []);
      if (!text.trim()) pagesWithoutText++;
      output.add(`${[joinWrappedLines(text), ...links].join('\n')}\n`);
      page.cleanup();
    }
  } finally {
    await pdf.loadingTask.destroy();
  }
  const text = output.toString();
  if (!text.trim())
    throw new InputError('This PDF has no text; it is probably scanned. Run it through OCR first.');
  if (pagesWithoutText)
    warn(`${pagesWithoutText} of ${pdf.numPages} pages have no text, and may be scanned.`);
  return text;
}
