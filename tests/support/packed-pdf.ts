import { createCipheriv, createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { draw, pdfOf } from './documents.ts';

// Pages, for the tests of layout.

/** Cells for `draw`, one under the other. */
export const column = (lines, x = 50, y = 700) => lines.map((text, index) => [x, y - 12 * index, text]);

export const COURIER = '/F2 << /Type /Font /Subtype /Type1 /BaseFont /Courier >>';

/** In a font of one width, so that an example shows its own line lengths. */
export const courierPdf = (pages, options) =>
  pdfOf(
    pages.map((cells) => draw(cells).replaceAll('/F1', '/F2')),
    { fonts: COURIER, ...options },
  );

/** Two lines of 27 characters, which show where a block's right edge is. */
export const FULL = ['it went on and on and on, y', 'it went on and on and on, z'];

export const linkTo = (url) => ({
  page: `/Annots [<< /Subtype /Link /Rect [0 0 9 9] /A << /S /URI /URI (${url}) >> >>]`,
});

/** The values after the file's own hash, but for `host`. An uncertain one begins with `?`. */
export const marked = ({ rows }, host = '') =>
  rows
    .slice(1)
    .map(({ value, uncertainty }) => (uncertainty ? `?${value}` : value))
    .filter((value) => value !== host);

/** The lines that cells in that font make. A space before a text indents it, and one after it is drawn. */
export const linesOf = (cells) =>
  cells.map(([x, baseline, written, { size = 10, ...more } = {}]) => {
    const text = written.trim();
    const left = x + 0.6 * size * written.indexOf(text);
    const right = left + 0.6 * size * text.length;
    const endsInSpace = written.endsWith(' ');
    return { text, left, right, baseline, size, firstSize: size, lastSize: size, endsInSpace, ...more };
  });

// Filters and ciphers, for the tests of streams.

export const flate = (bytes) => deflateSync(bytes, { level: 9 });

export const asciiHex = (bytes) => Buffer.from(`${bytes.toString('hex')}>`);

export function ascii85(bytes) {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const group = bytes.subarray(at, at + 4);
    const value = Buffer.concat([group], 4).readUInt32BE();
    const digits = [4, 3, 2, 1, 0].map((place) => 33 + (Math.floor(value / 85 ** place) % 85));
    text += String.fromCharCode(...digits.slice(0, group.length + 1));
  }
  return Buffer.from(`${text}~>`);
}

export function runLength(bytes) {
  const packed = [];
  for (let at = 0; at < bytes.length; ) {
    let run = 1;
    while (run < 128 && bytes[at + run] === bytes[at]) run++;
    packed.push(run > 1 ? 257 - run : 0, bytes[at]);
    at += run;
  }
  return Buffer.from([...packed, 128]);
}

export function lzw(bytes) {
  const table = new Map();
  let bits = '';
  const put = (code) => {
    bits += code.toString(2).padStart(32 - Math.clz32(258 + table.size), '0');
  };
  let code = bytes[0];
  for (let at = 1; at < bytes.length; at++) {
    const longer = code * 256 + bytes[at];
    if (table.has(longer)) {
      code = table.get(longer);
      continue;
    }
    put(code);
    table.set(longer, 258 + table.size);
    if (table.size > 3800) {
      put(256);
      table.clear();
    }
    code = bytes[at];
  }
  put(code);
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2)));
}

const md5 = (...pieces) => createHash('md5').update(Buffer.concat(pieces)).digest();

function rc4(key, bytes) {
  const state = Array.from({ length: 256 }, (_, index) => index);
  const swap = (a, b) => state.splice(a, 1, state.splice(b, 1, state[a])[0]);
  for (let a = 0, b = 0; a < 256; a++) {
    b = (b + state[a] + key[a % key.length]) % 256;
    swap(a, b);
  }
  let [a, b] = [0, 0];
  return Buffer.from(bytes).map((byte) => {
    a = (a + 1) % 256;
    b = (b + state[a]) % 256;
    swap(a, b);
    return byte ^ state[(state[a] + state[b]) % 256];
  });
}

const EMPTY_PASSWORD = Buffer.from('28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a', 'hex');
const OWNER = Buffer.alloc(32, 0xab);
const hex = (bytes) => `<${bytes.toString('hex')}>`;

/** With the empty password, the file identifier `<01>` and the oldest cipher (ISO 32000 §7.6.3). */
export function withRc4() {
  const key = md5(EMPTY_PASSWORD, OWNER, Buffer.from('fcffffff01', 'hex')).subarray(0, 5);
  return {
    dictionary: `<< /Filter /Standard /V 1 /R 2 /P -4 /O ${hex(OWNER)} /U ${hex(rc4(key, EMPTY_PASSWORD))} >>`,
    encrypt: (number, bytes) => rc4(md5(key, Buffer.from([number, 0, 0, 0, 0])).subarray(0, 10), bytes),
  };
}

export function withAes256() {
  const [key, salt, start] = [Buffer.alloc(32, 7), Buffer.alloc(8, 1), Buffer.alloc(16)];
  const hash = createHash('sha256').update(salt).digest();
  const wrapped = hex(createCipheriv('aes-256-cbc', hash, start).update(key));
  const user = hex(Buffer.concat([hash, salt, salt]));
  return {
    dictionary: `<< /Filter /Standard /V 5 /R 5 /Length 256 /P -4 /O ${user} /U ${user} /OE ${wrapped} /UE ${wrapped} /Perms ${hex(start)} /CF << /StdCF << /CFM /AESV3 >> >> /StmF /StdCF /StrF /StdCF >>`,
    encrypt(_number, bytes) {
      const cipher = createCipheriv('aes-256-cbc', key, start);
      return Buffer.concat([start, cipher.update(bytes), cipher.final()]);
    },
  };
}
