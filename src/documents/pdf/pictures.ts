import { OPS, type PDFPageProxy } from 'unpdf/pdfjs';
import { MAX_PIXELS } from '../budget.ts';
import type { QrCode } from '../image/decode-qr.ts';
import { canDraw, findQrCodes, NO_CANVAS, SMALLEST_SIDE } from '../image/qr.ts';
import type { Output } from '../reader.ts';
import { decodeAs } from '../text-files/decode.ts';
import { drawPage } from './draw.ts';

export type Operations = Awaited<ReturnType<PDFPageProxy['getOperatorList']>>;

/** What pdf.js keeps of an image. It has a bitmap unless it is tiny. */
interface PageImage {
  bitmap?: CanvasImageSource;
  width: number;
  height: number;
}

/** The smallest QR code has about a hundred runs of dark modules. */
const FEWEST_SHAPES = 60;
/** In pdf.js's form of a path: a move and three lines of three numbers each, and one to close it. */
const NUMBERS_A_SQUARE = 13;
/** By what share the sides of a whole code may differ. */
const SQUARE_TOLERANCE = 0.1;
/** A run of modules is at most this many times as wide as high, or as high as wide. A table's rules are more. */
const WIDEST_RUN = 10;
const TALLEST_RUN = 1.2;
/** The longer side of a page that is drawn, in pixels. */
const PAGE_SIDE = 1800;
/** Drawing takes kilobytes for each. The largest QR code has about 16,000 dark modules. */
const MOST_OPERATIONS = 100_000;
/** pdf.js's ids of images that several pages use begin so. */
const SHARED_PREFIX = 'g_';
/** These paint pictures of which pdf.js keeps no bitmap. */
const PAINTS_WITHOUT_BITMAP = [OPS.paintInlineImageXObject, OPS.paintImageMaskXObject];

const IMAGE_SUBTYPE = /\/Subtype\s{0,9}\/Image/g;
/** How many bytes each way from its subtype an image's size is looked for. */
const DICTIONARY_REACH = 300;

const couldHoldCode = ({ width, height }: PageImage) => Math.min(width, height) >= SMALLEST_SIDE;

/** A QR code may be drawn from shapes: many small ones, or one path with many corners and no curve. */
function countShapes({ fnArray, argsArray }: Operations): number {
  const countByHeight = new Map<string, number>();
  let most = 0;
  for (const [index, code] of fnArray.entries()) {
    if (code !== OPS.constructPath || argsArray[index][0] === OPS.endPath) continue;
    const [, [path], box]: [number, [Float32Array | null], Float32Array | null] = argsArray[index];
    const [left = 0, bottom = 0, right = 0, top = 0] = box ?? [];
    const [width, height] = [right - left, top - bottom];
    const isSquare = Math.abs(width - height) < width * SQUARE_TOLERANCE;
    if (isSquare) most = Math.max(most, (path?.length ?? 0) / NUMBERS_A_SQUARE);
    if (width > height * WIDEST_RUN || height > width * TALLEST_RUN) continue;
    // Modules are all as high as each other.
    const roughHeight = height.toPrecision(2);
    const count = (countByHeight.get(roughHeight) ?? 0) + 1;
    countByHeight.set(roughHeight, count);
    most = Math.max(most, count);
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
    const setsMask =
      code === OPS.setGState && argsArray[index][0].some(([name]: [string]) => name === 'SMask');
    return !setsMask;
  };
}

async function searchDrawing(page: PDFPageProxy): Promise<QrCode[]> {
  // Unlike display, printing waits for no animation frame.
  const canvas = await drawPage(page, PAGE_SIDE, { intent: 'print', operationsFilter: onlyPlainDrawing() });
  return findQrCodes(canvas, canvas);
}

/** Gives nothing for an image that can only be searched by drawing its page. */
async function searchImage(page: PDFPageProxy, id: string): Promise<QrCode[] | undefined> {
  const objects = id.startsWith(SHARED_PREFIX) ? page.commonObjs : page.objs;
  const image = await new Promise<PageImage | null>((resolve) => objects.get(id, resolve));
  if (!image || !couldHoldCode(image)) return [];
  return image.bitmap && findQrCodes(image.bitmap, image);
}

/** Gives a page's QR codes. Images are searched as they are stored; a page is only drawn when it may have one of another kind. */
export function createQrSearch() {
  const codesByImage = new Map<string, QrCode[]>();

  return async (page: PDFPageProxy, operations: Operations): Promise<QrCode[]> => {
    const found: QrCode[] = [];
    let mustDraw = countShapes(operations) >= FEWEST_SHAPES;
    for (const [index, code] of operations.fnArray.entries()) {
      const image = operations.argsArray[index]?.[0];
      if (PAINTS_WITHOUT_BITMAP.includes(code) && couldHoldCode(image)) mustDraw = true;
      if (code !== OPS.paintImageXObject) continue;
      const codes = codesByImage.get(image) ?? (await searchImage(page, image));
      if (codes) {
        codesByImage.set(image, codes);
        found.push(...codes);
      } else {
        mustDraw = true;
      }
    }
    if (mustDraw) {
      if (operations.fnArray.length > MOST_OPERATIONS) throw new Error('It is too much to draw.');
      found.push(...(await searchDrawing(page)));
    }
    return [...new Set(found)];
  };
}

/** NaN where the entry is missing, or only refers to another object. */
function numberIn(dictionary: string, key: string): number {
  const entry = new RegExp(String.raw`${key}\s+(\d+)(?!\d|\s+\d+\s+R)`);
  return Number(entry.exec(dictionary)?.[1]);
}

/** pdf.js drops images over the pixel limit in silence. An image's dictionary is never compressed, so it can be looked up. */
export function warnOfPictures(bytes: Uint8Array, output: Output) {
  const source = decodeAs('windows-1252', bytes);
  for (const { index } of source.matchAll(IMAGE_SUBTYPE)) {
    if (!canDraw()) return output.warn(NO_CANVAS);
    const dictionary = source.slice(Math.max(0, index - DICTIONARY_REACH), index + DICTIONARY_REACH);
    if (numberIn(dictionary, '/Width') * numberIn(dictionary, '/Height') > MAX_PIXELS) {
      return output.warn(
        'An image is over the limit of 40 million pixels, so it was not searched for a QR code.',
      );
    }
  }
}
