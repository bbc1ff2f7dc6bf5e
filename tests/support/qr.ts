import { crc32, deflateSync } from 'node:zlib';
import encodeQR from 'qr';
import { draw, pdfOf, stream } from './documents.ts';

const modulesOf = (text) => encodeQR(text, 'raw', { border: 2 });

/** Rows of grey pixels. */
export const pixelsOf = (text, { scale = 4, ink = 0, paper = 255 } = {}) =>
  modulesOf(text).flatMap((row) =>
    Array(scale).fill(row.flatMap((dark) => Array(scale).fill(dark ? ink : paper))),
  );

/** With more wiped out of its middle and its fourth corner than any code can make up for. */
export const scratched = (rows) =>
  rows.map((row, y) => row.map((shade, x) => (Math.min(x, y) > 0.35 * rows.length ? row[0] : shade)));

export function png(rows) {
  function chunk(type, data) {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  }
  const header = Buffer.alloc(13);
  header.writeUInt32BE(rows[0].length);
  header.writeUInt32BE(rows.length, 4);
  header[8] = 8;
  const data = deflateSync(Buffer.from(rows.flatMap((row) => [0, ...row])));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', data),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export const qrPng = (text) => png(pixelsOf(text));

export const LOGO = png(Array.from({ length: 40 }, (_, y) => Array.from({ length: 80 }, (_, x) => x + y)));

export const greyImage = (width, pixels) =>
  stream(
    `/Subtype /Image /Width ${width} /Height ${pixels.length / width} /ColorSpace /DeviceGray /BitsPerComponent 8 /Filter /FlateDecode`,
    deflateSync(pixels),
  );

export function qrImage(text) {
  const rows = pixelsOf(text);
  return greyImage(rows.length, Buffer.from(rows.flat()));
}

/** The first page has its code as an image, and the second as shapes in a transparency group, under a soft mask. */
export function qrPdf(inImage, inShapes) {
  const squares = modulesOf(inShapes).flatMap((row, y) =>
    row.flatMap((dark, x) => (dark ? `${100 + 3 * x} ${600 - 3 * y} 3 3 re f` : [])),
  );
  const caption = draw([[50, 700, 'Scan this']]);
  const group = (content) =>
    stream('/Subtype /Form /BBox [0 0 612 792] /Group << /S /Transparency /CS /DeviceGray >>', content);
  return pdfOf([`${caption} q 100 0 0 100 50 500 cm /Code Do Q`, `${caption} /Masked gs /Shapes Do`], {
    objects: [qrImage(inImage), group(squares.join('\n')), group('0.9 g 0 0 612 792 re f')],
    resources:
      '/XObject << /Code 4 0 R /Shapes 5 0 R >> /ExtGState << /Masked << /SMask << /S /Luminosity /G 6 0 R >> >> >>',
  });
}

/** As much of an OffscreenCanvas as a search needs. Its pictures are rows of grey pixels. */
export class PlainCanvas {
  width: number;

  constructor(width) {
    this.width = width;
  }

  getContext() {
    const canvasWidth = this.width;
    let shadeAt = (_x, _y) => undefined;
    return {
      fillRect() {},
      drawImage(rows, left, top, width, height) {
        shadeAt = (x, y) => {
          if (x >= canvasWidth) return undefined;
          const row = rows[Math.floor(((y - top) * rows.length) / height)];
          return row?.[Math.floor(((x - left) * row.length) / width)];
        };
      },
      getImageData(_left, _top, width, height) {
        const grey = (_, index) => 0x010101 * (shadeAt(index % width, Math.floor(index / width)) ?? 255);
        return {
          width,
          height,
          data: new Uint8ClampedArray(new Int32Array(width * height).map(grey).buffer),
        };
      },
    };
  }
}
