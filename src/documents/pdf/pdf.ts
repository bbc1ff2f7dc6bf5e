import type { PDFDocumentProxy, PDFPageProxy } from 'unpdf/pdfjs';
import { asList, asObject, asText } from '../../iroh/json.ts';
import { InputError } from '../../observables/limits.ts';
import { MAX_PIXELS } from '../budget.ts';
import { addQrCodes, canDraw, NO_CANVAS } from '../image/qr.ts';
import type { Member, Output, Reader } from '../reader.ts';
import { decodeAs } from '../text/decode.ts';
import { toLines } from './layout.ts';
import { countHyphenations, mendLines } from './mend.ts';
import { explainFailure, OPS, openPdf } from './open.ts';
import { withoutOversized } from './oversized.ts';
import { createQrSearch, type Operations } from './pictures.ts';
import { restoreHyphens } from './soft-hyphens.ts';

/** What comes out of a font that does not say which letters its shapes are. */
const UNMAPPED = /[\p{Cc}\ufffd]/gu;

const GAPS = {
  empty: 'No text, as in a scan (run it through OCR)',
  unmapped: 'Some text is in a font that cannot be read (run it through OCR)',
  damaged: 'Damaged, and not read',
  unsearched: 'Pictures could not be searched for QR codes',
};

type Gap = keyof typeof GAPS;

const drawnText = ({ fnArray, argsArray }: Operations) =>
  fnArray
    .flatMap((code, index) => (code === OPS.showText ? asList(argsArray[index][0]) : []))
    .map((glyph) => asText(asObject(glyph).unicode) ?? '')
    .join('');

async function readText(
  page: PDFPageProxy,
  operations: Operations,
  seen: { hyphenations: number },
  output: Output,
): Promise<Gap | undefined> {
  const { items } = await page.getTextContent();
  const lines = toLines(
    restoreHyphens(
      items.filter((item) => 'str' in item),
      drawnText(operations),
    ),
  );
  const annotations = (await page.getAnnotations()).map(asObject);
  const links = annotations.flatMap(({ unsafeUrl, url }) => asText(unsafeUrl ?? url)?.trim() ?? []);
  const comments = annotations.flatMap(
    ({ contentsObj, fieldValue }) => asText(fieldValue ?? asObject(contentsObj).str) ?? [],
  );
  const annotated = new Set([...links.map((link) => link.replace(/^mailto:/i, '')), ...comments]);
  seen.hyphenations += countHyphenations(lines);
  const facts = { width: page.getViewport({ scale: 1 }).width, links, hyphenates: seen.hyphenations > 3 };
  output.add([...mendLines(lines, facts), { text: [...annotated].join('\n') }]);

  const text = lines.map((line) => line.text).join('');
  if (!text) return 'empty';
  return (text.match(UNMAPPED)?.length ?? 0) > 10 ? 'unmapped' : undefined;
}

async function readPages(pdf: PDFDocumentProxy, output: Output) {
  const searchForQrCodes = canDraw() ? createQrSearch(OPS) : undefined;
  const seen = { hyphenations: 0 };
  const pagesByGap = new Map<Gap, number[]>();
  for (let number = 1; number <= pdf.numPages; number++) {
    const note = (gap?: Gap) => gap && pagesByGap.set(gap, [...(pagesByGap.get(gap) ?? []), number]);
    output.progress(`page ${number} of ${pdf.numPages}`);
    const section = output.section(`page ${number}`);
    try {
      const page = await pdf.getPage(number);
      const operations = await page.getOperatorList({ intent: 'print' });
      note(await readText(page, operations, seen, section));
      const codes = await searchForQrCodes?.(page, operations).catch(() => void note('unsearched'));
      addQrCodes(codes ?? [], section);
      page.cleanup();
    } catch (error) {
      if (error instanceof InputError || pdf.numPages === 1) throw error;
      note('damaged');
    }
  }
  for (const [gap, pages] of pagesByGap) {
    const more = pages.length > 10 ? ` and ${pages.length - 10} more` : '';
    const where = `page${pages.length > 1 ? 's' : ''} ${pages.slice(0, 10).join(', ')}${more} of ${pdf.numPages}`;
    const isScan = gap === 'empty' && pages.length === pdf.numPages;
    output.warn(
      isScan
        ? 'This PDF has no text; it is probably scanned. Run it through OCR first.'
        : `${GAPS[gap]}: ${where}.`,
    );
  }
}

/** pdf.js drops images over the pixel limit in silence. An image's dictionary is never compressed, so it can be looked up. */
function warnOfPictures(bytes: Uint8Array, output: Output) {
  const source = decodeAs('windows-1252', bytes);
  for (const { index } of source.matchAll(/\/Subtype\s{0,9}\/Image/g)) {
    if (!canDraw()) return output.warn(NO_CANVAS);
    const dictionary = source.slice(Math.max(0, index - 300), index + 300);
    const side = (name: string) =>
      Number(new RegExp(`/${name}\\s+(\\d+)(?!\\d|\\s+\\d+\\s+R)`).exec(dictionary)?.[1]);
    if (side('Width') * side('Height') > MAX_PIXELS) {
      return output.warn(
        'An image is over the limit of 40 million pixels, so it was not searched for a QR code.',
      );
    }
  }
}

async function attachedFiles(pdf: PDFDocumentProxy, output: Output): Promise<Member[]> {
  const files: Member[] = [];
  for (const [id, { filename, content }] of (await pdf.getAttachments()) ?? []) {
    const bytes = content ?? (await pdf.getAttachmentContent(id)) ?? new Uint8Array();
    // One that was over the limit comes out empty, and must not get the hash of that.
    if (!bytes.length) continue;
    output.budget.spendUnpacked(bytes.length);
    files.push({ name: filename, open: () => bytes });
  }
  return files;
}

export const read: Reader = async ({ bytes }, output) => {
  let lacksMap = false;
  let files: Member[];
  try {
    const pdf = await openPdf(await withoutOversized(bytes, output.warn), () => {
      lacksMap = true;
    });
    try {
      await readPages(pdf, output);
      files = await attachedFiles(pdf, output);
    } finally {
      await pdf.loadingTask.destroy();
    }
  } catch (error) {
    throw await explainFailure(error);
  }
  if (lacksMap)
    output.warn(
      'Some text is missing, since its font’s character map could not be loaded. Check your network, and open the file again.',
    );
  warnOfPictures(bytes, output);
  await output.addMembers(files);
};
