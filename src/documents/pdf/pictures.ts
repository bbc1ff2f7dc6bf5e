import { OPS, type PDFPageProxy } from 'unpdf/pdfjs';
import { MAX_PIXELS } from '../budget.ts';
import type { QrCode } from '../image/decode-qr.ts';
import { canDraw, createCanvas, findQrCodes, NO_CANVAS, SMALLEST_SIDE } from '../image/qr.ts';
import type { Output } from '../reader.ts';
import { decodeAs } from '../text-files/decode.ts';

export type Operations = Awaited<ReturnType<PDFPageProxy['getOperatorList']>>;

/** What pdf.js keeps of an image. It has a bitmap unless it is tiny. */
interface PageImage {
  bitmap?: CanvasImageSource;
  width: number;
  height: number;
}

/** The smallest QR code has about a hundred runs of dark modules. */
const FEWEST_SHAPES = 60;
const PAGE_SIDE = 1800;
/** Drawing takes kilobytes for each. The largest QR code has about 16,000 dark modules. */
const MOST_OPERATIONS = 100_000;

/** A QR code may be drawn from shapes: many small ones, or one path with many corners and no curve. */
function countShapes({ fnArray, argsArray }: Operations): number {
  const NUMBERS_A_SQUARE = 13;
  const sizes = new Map<string, number>();
  let most = 0;
  for (const [index, code] of fnArray.entries()) {
    if (code !== OPS.constructPath || argsArray[index][0] === OPS.endPath) continue;
    const [, [path], box]: [number, [Float32Array | null], Float32Array | null] = argsArray[index];
    const [left = 0, bottom = 0, right = 0, top = 0] = box ?? [];
    const [width, height] = [right - left, top - bottom];
    if (Math.abs(width - height) < width * 0.1) most = Math.max(most, (path?.length ?? 0) / NUMBERS_A_SQUARE);
    // Modules are all as high as each other, and never far wider. A table's rules are.
    if (width > height * 10 || height > width * 1.2) continue;
    const size = height.toPrecision(2);
    sizes.set(size, (sizes.get(size) ?? 0) + 1);
    most = Math.max(most, sizes.get(size) ?? 0);
  }
  return most;
}

/** Is asked about each operation in turn. Text is not needed, and transparency can take seconds a page. */
function onlyPlainDrawing() {
  const openGroups: { smask?: unknown }[] = [];
  return (index: number, { fnArray, argsArray }: Operations): boolean => {
    const code = fnArray[index];
    if (code === OPS.beginGroup) openGroups.push(argsArray[index][0]);
    if (code === OPS.endGroup) openGroups.pop();
    if (code === OPS.beginGroup || code === OPS.endGroup || code === OPS.showText) return false;
    if (openGroups.some(({ smask }) => smask)) return false;
    return code !== OPS.setGState || !argsArray[index][0].some(([name]: [string]) => name === 'SMask');
  };
}

async function searchDrawing(page: PDFPageProxy): Promise<QrCode[]> {
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({ scale: PAGE_SIDE / Math.max(width, height) });
  const { canvas, context } = createCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
  await page.render({
    canvas: null,
    canvasContext: context as unknown as CanvasRenderingContext2D,
    viewport,
    // Unlike display, printing waits for no animation frame.
    intent: 'print',
    operationsFilter: onlyPlainDrawing(),
  }).promise;
  return findQrCodes(canvas, canvas);
}

/** Gives a page's QR OPS. Images are searched as they are stored; a page is only drawn when it may have one of another kind. */
export function createQrSearch() {
  const searched = new Map<string, QrCode[]>();
  const paintsOtherwise = [OPS.paintInlineImageXObject, OPS.paintImageMaskXObject];

  async function searchImage(page: PDFPageProxy, id: string): Promise<QrCode[] | undefined> {
    const objects = id.startsWith('g_') ? page.commonObjs : page.objs;
    const image = await new Promise<PageImage | null>((resolve) => objects.get(id, resolve));
    if (!image || Math.min(image.width, image.height) < SMALLEST_SIDE) return [];
    return image.bitmap && findQrCodes(image.bitmap, image);
  }

  return async (page: PDFPageProxy, operations: Operations): Promise<QrCode[]> => {
    const found: QrCode[] = [];
    let mustDraw = countShapes(operations) >= FEWEST_SHAPES;
    for (const [index, code] of operations.fnArray.entries()) {
      const image = operations.argsArray[index]?.[0];
      if (paintsOtherwise.includes(code) && Math.min(image.width, image.height) >= SMALLEST_SIDE)
        mustDraw = true;
      if (code !== OPS.paintImageXObject) continue;
      const texts = searched.get(image) ?? (await searchImage(page, image));
      if (texts) searched.set(image, texts);
      else mustDraw = true;
      found.push(...(texts ?? []));
    }
    if (mustDraw && operations.fnArray.length > MOST_OPERATIONS) throw new Error('It is too much to draw.');
    if (mustDraw) found.push(...(await searchDrawing(page)));
    return [...new Set(found)];
  };
}

/** pdf.js drops images over the pixel limit in silence. An image's dictionary is never compressed, so it can be looked up. */
export function warnOfPictures(bytes: Uint8Array, output: Output) {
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
