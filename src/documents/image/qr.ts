import type { Output } from '../reader.ts';
import { type QrCode, readCodes, toGrey, UNREADABLE } from './decode-qr.ts';

const LONGEST_SIDE = 2000;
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

function scan(picture: CanvasImageSource, size: Size, scale: number) {
  const width = Math.ceil(size.width * scale);
  const height = Math.ceil(size.height * scale);
  // A code that is cropped to its edge needs its quiet zone back.
  const margin = 16;
  const area = [0, 0, width + 2 * margin, height + 2 * margin] as const;
  board ??= createCanvas(LONGEST_SIDE + 3 * margin, LONGEST_SIDE + 3 * margin);
  const { context } = board;
  context.fillStyle = '#fff';
  context.fillRect(...area);
  context.imageSmoothingEnabled = scale < 1;
  context.drawImage(picture, margin, margin, width, height);

  return readCodes(toGrey(context.getImageData(...area)));
}

export function findQrCodes(picture: CanvasImageSource, size: Size): QrCode[] {
  const longest = Math.max(size.width, size.height);
  if (Math.min(size.width, size.height) < SMALLEST_SIDE) return [];
  // Small pictures are enlarged by a whole factor, which keeps their modules square.
  const scale = longest > LONGEST_SIDE ? LONGEST_SIDE / longest : Math.max(1, Math.floor(300 / longest));
  return scan(picture, size, scale);
}

export function addQrCodes(codes: QrCode[], output: Output) {
  for (const code of codes) {
    if (code === UNREADABLE)
      output.warn(
        'A QR code was seen, but could not be read. Try another scanner, and do not open its link.',
      );
    else output.add(code, 'QR code');
  }
}
