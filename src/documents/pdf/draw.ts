import type { PDFPageProxy } from 'unpdf/pdfjs';
import { createCanvas } from '../image/qr.ts';

type Options = Pick<Parameters<PDFPageProxy['render']>[0], 'intent' | 'operationsFilter'>;

/** `side` is the longer side of the drawing, in pixels. */
export async function drawPage(
  page: PDFPageProxy,
  side: number,
  options: Options = {},
): Promise<OffscreenCanvas> {
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({ scale: side / Math.max(width, height) });
  const { canvas, context } = createCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
  const canvasContext = context as unknown as CanvasRenderingContext2D;
  await page.render({ canvas: null, canvasContext, viewport, ...options }).promise;
  return canvas;
}
