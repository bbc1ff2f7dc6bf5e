import type { PDFDocumentProxy, PDFPageProxy } from 'unpdf/pdfjs';
import { asObject, asText } from '../../iroh/json.ts';
import { InputError } from '../../text/limits.ts';
import type { QrCode } from '../image/decode-qr.ts';
import { addQrCodes, canDraw } from '../image/qr.ts';
import { addTrait } from '../part.ts';
import type { Member, Output, Reader } from '../reader.ts';
import { explainFailure, isLocked, openPdf } from './open.ts';
import { withoutOversized } from './oversized.ts';
import { type PageText, readPageText, textOfPages } from './page-text.ts';
import { createQrSearch, warnOfPictures } from './pictures.ts';

// A preview takes it from here, so that this reader stays one script.
export { drawFirstPage } from './first-page.ts';

/** What comes out of a font that does not say which letters its shapes are. */
const UNMAPPED = /[\p{Cc}\ufffd]/gu;

const GAPS = {
  empty: 'No text, as in a scan (run it through OCR)',
  unmapped: 'Some text is in a font that cannot be read (run it through OCR)',
  damaged: 'Damaged, and not read',
  cutOff: 'A hash is cut off, or fits no hash’s length, and is no row (look for it in full at its source)',
  unsearched: 'Pictures could not be searched for QR codes',
};

type Gap = keyof typeof GAPS;

const MAP_MISSING =
  'Some text is missing, since its font’s character map could not be loaded. Check your network, and open the file again.';

/** A few on a page are bullets and symbols. */
const MOST_UNMAPPED = 10;
const MOST_PAGES_NAMED = 10;

interface Page extends PageText {
  number: number;
  codes: QrCode[];
  /** Files attached to it: the names by pdf.js's ids. */
  files: [string, string][];
}

type QrSearch = ReturnType<typeof createQrSearch>;
type Note = (gap: Gap, page: number) => undefined;

async function readPage(page: PDFPageProxy, search: QrSearch | undefined, note: Note): Promise<Page> {
  const number = page.pageNumber;
  const operations = await page.getOperatorList({ intent: 'print' });
  const annotations = (await page.getAnnotations({ intent: 'any' })).map(asObject);
  const content = await readPageText(page, operations, annotations);
  const text = content.lines.map((line) => line.text).join('');
  if (!text) note('empty', number);
  if ((text.match(UNMAPPED)?.length ?? 0) > MOST_UNMAPPED) note('unmapped', number);
  const codes = await search?.(page, operations).catch(() => note('unsearched', number));
  const files = annotations.flatMap(({ fileId, file }): Page['files'] =>
    typeof fileId === 'string' ? [[fileId, asText(asObject(file).filename) ?? 'attachment']] : [],
  );
  page.cleanup();
  return { ...content, number, codes: codes ?? [], files };
}

function addPages(pages: Page[], output: Output, note: Note) {
  const texts = textOfPages(pages);
  for (const [index, { number, codes }] of pages.entries()) {
    const section = output.section(`page ${number}`);
    section.add(texts[index]?.passages ?? []);
    addQrCodes(codes, section);
    if (texts[index]?.cutsOffHash) note('cutOff', number);
  }
}

async function readPages(pdf: PDFDocumentProxy, output: Output, note: Note): Promise<Page[]> {
  const search = canDraw() ? createQrSearch() : undefined;
  const pages: Page[] = [];
  let length = 0;
  try {
    for (let number = 1; number <= pdf.numPages; number++) {
      output.progress(`page ${number} of ${pdf.numPages}`);
      try {
        const page = await readPage(await pdf.getPage(number), search, note);
        pages.push(page);
        for (const { text } of page.lines) length += text.length;
      } catch (error) {
        if (error instanceof InputError || pdf.numPages === 1) throw error;
        note('damaged', number);
      }
      output.budget.checkText(length);
    }
  } finally {
    addPages(pages, output, note);
  }
  return pages;
}

function describeGap(gap: Gap, pages: number[], total: number): string {
  if (gap === 'empty' && pages.length === total) {
    return 'This PDF has no text; it is probably scanned. Run it through OCR first.';
  }
  const more = pages.length > MOST_PAGES_NAMED ? ` and ${pages.length - MOST_PAGES_NAMED} more` : '';
  const named = pages.slice(0, MOST_PAGES_NAMED).join(', ');
  return `${GAPS[gap]}: page${pages.length > 1 ? 's' : ''} ${named}${more} of ${total}.`;
}

async function attachedFiles(pdf: PDFDocumentProxy, pages: Page[], output: Output): Promise<Member[]> {
  const attachments = [...((await pdf.getAttachments()) ?? [])];
  const names = new Map([
    ...attachments.map(([id, { filename }]): [string, string] => [id, filename]),
    ...pages.flatMap(({ files }) => files),
  ]);
  const files: Member[] = [];
  for (const [id, name] of names) {
    const bytes = await pdf.getAttachmentContent(id);
    // One that was over the limit comes out empty, and must not get the hash of that.
    if (!bytes?.length) continue;
    output.budget.unpacked.spend(bytes.length);
    files.push({ name, open: () => bytes });
  }
  return files;
}

/** Gives the attached files. */
async function readContent(pdf: PDFDocumentProxy, output: Output, hadOversized: boolean): Promise<Member[]> {
  const pagesByGap = new Map<Gap, number[]>();
  const note: Note = (gap, page) => {
    pagesByGap.set(gap, [...(pagesByGap.get(gap) ?? []), page]);
  };
  const pages = await readPages(pdf, output, note);
  // Pages that were left out for their size are no scans, and have been named.
  if (hadOversized && pagesByGap.get('empty')?.length === pdf.numPages) pagesByGap.delete('empty');
  for (const [gap, numbers] of pagesByGap) output.warn(describeGap(gap, numbers, pdf.numPages));
  return attachedFiles(pdf, pages, output);
}

export const read: Reader = async ({ bytes }, output) => {
  let lacksMap = false;
  let files: Member[];
  try {
    const safe = await withoutOversized(bytes, output.warn);
    const pdf = await openPdf(safe, () => {
      lacksMap = true;
    });
    try {
      files = await readContent(pdf, output, safe !== bytes);
    } finally {
      await pdf.loadingTask.destroy();
    }
  } catch (error) {
    if (isLocked(error)) addTrait(output.part, 'locked');
    throw await explainFailure(error);
  }
  if (lacksMap) output.warn(MAP_MISSING);
  warnOfPictures(bytes, output);
  await output.addMembers(files);
};
