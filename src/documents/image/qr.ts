import type { Output } from '../reader.ts';
import { type QrCode, readCodes, toGrey, UNREADABLE } from './decode-qr.ts';

// In pixels.
/** Larger pictures are shrunk to this, which bounds the time of a search. */
const LONGEST_SIDE = 2000;
/** Small pictures are enlarged towards this, since the library needs a few pixels a module. */
const ENLARGED_SIDE = 300;
/** A code that is cropped to its edge needs its quiet zone back. */
const MARGIN = 16;
/** A margin on each side, and one to spare for rounding. */
const BOARD_SIDE = LONGEST_SIDE + 3 * MARGIN;
/** The smallest QR code has 21 modules a side. */
export const SMALLEST_SIDE = 21;

interface Size {
  width: number;
  height: number;
}

export const canDraw = () => typeof OffscreenCanvas === 'function';

export const NO_CANVAS =
  'This browser cannot search pictures for QR codes. Update it, or scan them another way.';

export function createCanvas(width: number, height: number) {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The canvas has no context.');
  return { canvas, context };
}

/** One canvas serves every search: making one costs more than searching it. */
let board: ReturnType<typeof createCanvas> | undefined;

function scaleFor({ width, height }: Size): number {
  const longest = Math.max(width, height);
  if (longest > LONGEST_SIDE) return LONGEST_SIDE / longest;
  // A whole factor keeps the modules square.
  return Math.max(1, Math.floor(ENLARGED_SIDE / longest));
}

export function findQrCodes(picture: CanvasImageSource, size: Size): QrCode[] {
  if (Math.min(size.width, size.height) < SMALLEST_SIDE) return [];
  const scale = scaleFor(size);
  const width = Math.ceil(size.width * scale);
  const height = Math.ceil(size.height * scale);
  const area = [0, 0, width + 2 * MARGIN, height + 2 * MARGIN] as const;
  board ??= createCanvas(BOARD_SIDE, BOARD_SIDE);
  const { context } = board;
  context.fillStyle = '#fff';
  context.fillRect(...area);
  context.imageSmoothingEnabled = scale < 1;
  context.drawImage(picture, MARGIN, MARGIN, width, height);

  return readCodes(toGrey(context.getImageData(...area)));
}

export function addQrCodes(codes: QrCode[], output: Output) {
  for (const code of codes) {
    if (code === UNREADABLE)
      output.warn(
        'A QR code was seen, but could not be read. Try another scanner, and do not open its link.',
      );
    else output.add(code, 'QR code', 'QR code');
  }
}
