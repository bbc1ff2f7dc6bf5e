import { imageMeta } from 'image-meta';
import { MAX_PIXELS } from '../budget.ts';

/** SVG is left out: it is a document, and Outlook and Gmail do not draw it either. */
const MEDIA_TYPES: Record<string, string> = {
  png: 'image/png',
  jpg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  bmp: 'image/bmp',
  avif: 'image/avif',
  ico: 'image/x-icon',
};

/** Goes by the bytes, and not by the type that the mail claims. Nothing for a picture that is not safe to draw. */
export function toRaster(bytes: Uint8Array | undefined): Blob | undefined {
  if (!bytes) return undefined;
  try {
    const { type = '', width = Infinity, height = Infinity } = imageMeta(bytes);
    const mediaType = MEDIA_TYPES[type];
    if (!mediaType || Math.abs(width * height) > MAX_PIXELS) return undefined;
    return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mediaType });
  } catch {
    return undefined;
  }
}
