import { definePDFJSModule, getDocumentProxy, registerImageDecoders } from 'unpdf';
import * as pdfjs from 'unpdf/pdfjs';
import { asObject } from '../../iroh/json.ts';
import { InputError } from '../../text/limits.ts';
import { MAX_PIXELS } from '../budget.ts';
import { createCanvas } from '../image/qr.ts';
import { BrowserTooOld, loadReader } from '../reader.ts';

definePDFJSModule(async () => pdfjs);
registerImageDecoders();

const SMALLEST_PDF = `%PDF-1.4
1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj
2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj
3 0 obj<</Type/Page/Parent 2 0 R>>endobj
trailer<</Root 1 0 R>>`;

/** pdf.js makes its canvases through this, and its own needs a document. */
class CanvasFactory {
  create = createCanvas;
  reset({ canvas }: ReturnType<typeof createCanvas>, width: number, height: number) {
    Object.assign(canvas, { width, height });
  }
  destroy() {}
}

/** Nor can a worker make SVG filters, which a QR code does not need. */
class FilterFactory {
  addFilter = () => 'none';
  addAlphaFilter = () => 'none';
  addLuminosityFilter = () => 'none';
  addKnockoutFilter = () => 'none';
  destroy() {}
}

/** pdf.js passes over a character map that it cannot get, and the text with it, so `onMissingMap` is told. */
export function openPdf(bytes: Uint8Array, onMissingMap = () => {}) {
  class BinaryDataFactory {
    async fetch({ kind, filename }: { kind: string; filename: string }) {
      if (kind !== 'cMapUrl') throw new Error('Text needs no font files.');
      try {
        return await (await loadReader(import('./cmaps.ts'))).fetchCMap(filename);
      } catch (error) {
        onMissingMap();
        throw error;
      }
    }
  }
  // A copy, since pdf.js takes the buffer away.
  return getDocumentProxy(new Uint8Array(bytes), {
    verbosity: 0,
    useSystemFonts: false,
    disableFontFace: true,
    useWasm: false,
    useWorkerFetch: false,
    cMapPacked: true,
    maxImageSize: MAX_PIXELS,
    BinaryDataFactory,
    CanvasFactory,
    FilterFactory,
  });
}

export const isLocked = (error: unknown) => asObject(error).name === 'PasswordException';

/** Tells a fault of the file from one of the browser, which would fail on a flawless file too. */
export async function explainFailure(error: unknown): Promise<unknown> {
  if (error instanceof InputError) return error;
  if (isLocked(error)) {
    return new InputError('This PDF is locked with a password. Save an unlocked copy, and open that.');
  }
  try {
    const flawless = await openPdf(new TextEncoder().encode(SMALLEST_PDF));
    await (await flawless.getPage(1)).getTextContent();
    return error;
  } catch {
    return new BrowserTooOld();
  }
}
