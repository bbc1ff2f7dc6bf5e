import { drawPage } from './draw.ts';
import { openPdf } from './open.ts';
import { withoutOversized } from './oversized.ts';

/** The longer side, in pixels: enough to read small print. */
const PAGE_SIDE = 1400;

/** Only pixels come out, so none of the PDF's links, forms or scripts reach the page. */
export async function drawFirstPage(bytes: Uint8Array): Promise<Blob> {
  // Reading the file has warned of these already.
  const pdf = await openPdf(await withoutOversized(bytes, () => {}));
  try {
    const canvas = await drawPage(await pdf.getPage(1), PAGE_SIDE);
    return await canvas.convertToBlob();
  } finally {
    await pdf.loadingTask.destroy();
  }
}
