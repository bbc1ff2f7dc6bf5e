import { imageMeta } from 'image-meta';
import { InputError } from '../../text/limits.ts';
import { MAX_PIXELS } from '../budget.ts';
import type { Reader } from '../reader.ts';
import type { QrCode } from './decode-qr.ts';
import { addQrCodes, canDraw, findQrCodes, NO_CANVAS } from './qr.ts';

// A preview takes it from here, so that this reader stays one script.
export { toRaster } from './raster.ts';

/** An inline picture of more bytes is content, such as a mail's whole text, and no logo. */
const LARGEST_LOGO = 100_000;

const undecodable = () =>
  new InputError(
    'This image is damaged, or in a format that this browser cannot show, so it was not searched for a QR code.',
  );

/** From the header, since decoding is what the limit guards against. */
function pixelsOf(bytes: Uint8Array): number {
  try {
    const { width = Infinity, height = Infinity } = imageMeta(bytes);
    return Math.abs(width * height);
  } catch {
    throw undecodable();
  }
}

async function search(bytes: Uint8Array): Promise<QrCode[]> {
  if (pixelsOf(bytes) > MAX_PIXELS) {
    throw new InputError(
      'This image is over the limit of 40 million pixels, so it was not searched for a QR code. Crop or shrink it.',
    );
  }
  if (!canDraw()) throw new InputError(NO_CANVAS);
  const picture = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>])).catch(() => {
    throw undecodable();
  });
  try {
    return findQrCodes(picture, picture);
  } finally {
    picture.close();
  }
}

export const read: Reader = async ({ bytes }, output) => {
  const { file } = output.part;
  const isLogo = file && !file.listed && bytes.length <= LARGEST_LOGO;
  let codes: QrCode[];
  try {
    codes = await search(bytes);
  } catch (error) {
    if (!isLogo || !(error instanceof InputError)) throw error;
    return output.warn(error.message);
  }
  addQrCodes(codes, output);
  if (!file) return;
  if (codes.length) file.listed = true;
  else if (file.listed)
    output.warn(
      'This is an image with no readable QR code. Text in it is not read: run it through OCR, or type what it shows.',
    );
};
