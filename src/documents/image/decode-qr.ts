import decodeQR, { type FinderPoints } from 'qr/decode.js';
import { candidatesIn, type Grey, type Sighting, sightCodes } from './finders.ts';

/** Stands for a code that is seen, and cannot be decoded. */
export const UNREADABLE = Symbol('unreadable');

export type QrCode = string | typeof UNREADABLE;

type Box = FinderPoints['boundingBox'];

/** In one picture. Each costs another search of all of it. */
const MOST_CODES = 6;
/** For the library's second tries at one code, in milliseconds. */
const PATIENCE = 200;
const WHITE = 255;

export function toGrey({ width, height, data: colours }: ImageData): Grey {
  const data = new Uint8Array(width * height);
  // A pixel at a time is faster than a colour at a time. Red is the lowest byte.
  const pixels = new Int32Array(colours.buffer);
  for (let index = 0; index < data.length; index++) {
    const pixel = pixels[index] ?? 0;
    const red = pixel & 0xff;
    const green = (pixel >> 8) & 0xff;
    const blue = (pixel >> 16) & 0xff;
    data[index] = (red + 2 * green + blue) >> 2;
  }
  return { width, height, data };
}

function decode(grey: Grey): { text: string; box?: Box } | undefined {
  let box: Box | undefined;
  const pointsOnDetect = ({ boundingBox }: FinderPoints) => {
    box = boundingBox;
  };
  try {
    // Of this format the library reads only the first plane, which is the brightness.
    return { text: decodeQR(grey, { format: 'I420', pointsOnDetect, timeLimit: PATIENCE }), box };
  } catch {
    return undefined;
  }
}

function paintOver({ data, width }: Grey, box: Box) {
  const [left, right] = [Math.max(0, Math.floor(box.x)), Math.min(width, Math.ceil(box.x + box.width))];
  for (let y = Math.max(0, Math.floor(box.y)); y < box.y + box.height; y++) {
    data.fill(WHITE, y * width + left, y * width + right);
  }
}

/** The code alone, in black on white. */
function atFullContrast(grey: Grey, { x, y, width, height, ink, paper }: Sighting): Grey {
  const [left, top] = [Math.max(0, x), Math.max(0, y)];
  const size = {
    width: Math.min(grey.width, x + width) - left,
    height: Math.min(grey.height, y + height) - top,
  };
  const shades = new Uint8ClampedArray(size.width * size.height).map((_, index) => {
    const row = top + Math.floor(index / size.width);
    const column = left + (index % size.width);
    const shade = grey.data[row * grey.width + column] ?? paper;
    return (WHITE * (shade - ink)) / (paper - ink);
  });
  return { ...size, data: new Uint8Array(shades.buffer) };
}

/** Each code that is read is painted over, so that the search moves on. What is left is too pale for the library, or damaged. */
export function readCodes(grey: Grey): QrCode[] {
  const candidates = candidatesIn(grey);
  // A code has several. Without any, the slower search is spared.
  if (!candidates.length) return [];
  const codes = new Set<QrCode>();
  for (let round = 0; round < MOST_CODES; round++) {
    const code = decode(grey);
    if (!code) break;
    codes.add(code.text);
    if (!code.box) break;
    paintOver(grey, code.box);
  }
  for (const sighting of sightCodes(grey, candidates))
    codes.add(decode(atFullContrast(grey, sighting))?.text ?? UNREADABLE);
  return [...codes];
}
