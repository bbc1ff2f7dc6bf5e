import { execFileSync } from 'node:child_process';
import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { zip } from './documents.ts';

/** Where the fields of an entry in a zip's central directory begin. */
export const ENTRY = { flags: 8, method: 10, crc: 16, size: 24, attributes: 38, name: 46 };

/** Edits the entry of this name in the central directory. */
export function withEntryOf(archive, name, edit) {
  const bytes = Buffer.from(archive);
  edit(bytes, bytes.lastIndexOf(name) - ENTRY.name);
  return bytes;
}

export const withWrongCrc = (archive, name) =>
  withEntryOf(archive, name, (bytes, entry) => {
    bytes[entry + ENTRY.crc] ^= 1;
  });

/** A zip whose one member, `a.txt`, is Deflate64: `text`, then its last letter 65,538 times for each of `runs`, then `end`. */
export function deflate64Zip(text, runs, end) {
  const bits = [1, 1, 0];
  const code = (value, length) => bits.push(...[...value.toString(2).padStart(length, '0')].map(Number));
  const literals = (letters) => Buffer.from(letters).map((byte) => code(0x30 + byte, 8));
  literals(text);
  for (let run = 0; run < runs; run++) {
    // Length code 285 has 16 extra bits in Deflate64, and none in Deflate.
    code(0xc5, 8);
    code(0xffff, 16);
    code(0, 5);
  }
  literals(end);
  code(0, 7);
  const packed = Buffer.alloc(Math.ceil(bits.length / 8));
  for (const [index, bit] of bits.entries()) packed[index >> 3] |= bit << (index & 7);

  // A bomb's declared size is that of one run.
  const content = text + text.at(-1).repeat(65_538) + end;
  const model = Buffer.from(zip({ 'a.txt': content }));
  const header = model.subarray(0, 35);
  const directory = model.subarray(model.lastIndexOf('PK\x01\x02'));
  header.writeUInt16LE(9, 8);
  header.writeUInt32LE(packed.length, 18);
  directory.writeUInt16LE(9, 10);
  directory.writeUInt32LE(packed.length, 20);
  directory.writeUInt32LE(header.length + packed.length, directory.length - 6);
  return { content, archive: Buffer.concat([header, packed, directory]) };
}

export const hasGnuTar = (() => {
  try {
    return execFileSync('tar', ['--version']).includes('GNU');
  } catch {
    return false;
  }
})();

/** Made by the system's `tar`. A file that is a list of texts has a hole of 100 kB between them. */
export function realTar(files, ...options) {
  const folder = mkdtempSync(join(tmpdir(), 'tar-'));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      const file = openSync(join(folder, name), 'w');
      for (const [index, text] of [content].flat().entries()) writeSync(file, text, index * 100_000);
      closeSync(file);
    }
    return execFileSync('tar', ['-cf', '-', ...options, ...Object.keys(files)], { cwd: folder });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** 50,000 × 16 cells of numbers and shared strings: 3 MB, whose XML is 30 MB. Only its last cell has `lastValue`. */
export function largeSheet({ rows = 50_000, lastValue = 'last.example.com' } = {}) {
  const hosts = Array.from(
    { length: 2000 },
    (_, index) => `connection from host${index}.example.net allowed`,
  );
  const strings = [...hosts, lastValue];
  function cell(row, column) {
    const start = `<c r="${String.fromCharCode(65 + column)}${row + 1}" s="1"`;
    if (row === rows - 1 && column === 15) return `${start} t="s"><v>${hosts.length}</v></c>`;
    if (column % 2) return `${start} t="s"><v>${(row + column) % hosts.length}</v></c>`;
    return `${start}><v>${column ? (row % 50) * column : 45_000 + row / 64}</v></c>`;
  }
  const rowOf = (_, row) =>
    `<row r="${row + 1}" spans="1:16">${Array.from({ length: 16 }, (_, column) => cell(row, column)).join('')}</row>`;
  return zip({
    'xl/workbook.xml': '<workbook/>',
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${Array.from({ length: rows }, rowOf).join('')}</sheetData></worksheet>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
  });
}

/** An archive of one short file, for where the system's `tar` is not needed. `fields` are written into its header, by offset. */
export function tar(name, text, fields = {}) {
  const header = Buffer.alloc(512);
  header.write(name);
  header.write(text.length.toString(8), 124);
  header.write('0', 156);
  header.write('ustar', 257);
  for (const [offset, value] of Object.entries(fields)) header.write(value, Number(offset));
  header.write(header.reduce((sum, byte) => sum + byte, 8 * 32).toString(8), 148);
  return Buffer.concat([header, Buffer.from(text), Buffer.alloc(1536 - text.length)]);
}
