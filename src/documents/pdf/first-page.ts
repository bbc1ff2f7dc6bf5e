import { createCanvas } from '../image/qr.ts';
import { openPdf } from './open.ts';
import { withoutOversized } from './oversized.ts';

/** The longer side, in pixels: enough to read small print. */
const PAGE_SIDE = 1400;

/** Only pixels come out, so none of the PDF's links, forms or scripts reach the page. */
export async function drawFirstPage(bytes: Uint8Array): Promise<Blob> {
  // Reading the file has warned of these already.
  const pdf = await openPdf(await withoutOversized(bytes, () => {}));
  try {
    const page = await pdf.getPage(1);
    const { width, height } = page.getViewport({ scale: 1 });
    const viewport = page.getViewport({ scale: PAGE_SIDE / Math.max(width, height) });
    const { canvas, context } = createCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
    await page.render({
      canvas: null,
      canvasContext: context as unknown as CanvasRenderingContext2D,
      viewport,
    }).promise;
    return await canvas.convertToBlob();
  } finally {
    await pdf.loadingTask.destroy();
  }
}
