import { decodeAs } from '../text-files/decode.ts';
import { openPdf } from './open.ts';
import type { StoredStream } from './streams.ts';

/** It refers to an object by number and generation, or holds the dictionary itself. */
const ENCRYPT_ENTRY = /\/Encrypt\s{0,9}(?:(\d+)\s+(\d+)\s+R|<<)/g;
/** The entries of a trailer that lead to the rest of the file. */
const POINTERS = /\/(Root|Prev|XRefStm|Info)\b/g;
const END_OF_TRAILER = /startxref|stream|$/;
const END_OF_OBJECT = /endobj|$/;
/** Names are decrypted too, and must still differ after that: these fill three AES blocks. */
const NAME_BYTES = 48;

type PdfObject = [number: number, generation: number, ...content: (string | Uint8Array)[]];

const searchFrom = (source: string, from: number, pattern: RegExp) =>
  from + source.slice(from).search(pattern);

/** The entries of the trailer around `position`, without its opening brackets, and with its pointers spoiled. */
function trailerAround(bytes: Uint8Array, source: string, position: number): Uint8Array {
  // A cross-reference stream has its trailer in an object.
  const keyword = Math.max(source.lastIndexOf('trailer', position), source.lastIndexOf('obj', position));
  const start = source.indexOf('<<', keyword) + '<<'.length;
  const end = searchFrom(source, position, END_OF_TRAILER);
  // Strings may hold any byte, so the bytes are copied, and only keys are spoiled.
  const trailer = new Uint8Array(bytes.subarray(start, end));
  for (const { index } of source.slice(start, end).matchAll(POINTERS)) trailer[index + 1] = 'x'.charCodeAt(0);
  return trailer;
}

/** The trailer that tells how the file is encrypted, and the object that it names for that. Nothing for a plain file. */
function encryptionOf(bytes: Uint8Array): { trailer: Uint8Array; objects: PdfObject[] } | undefined {
  const source = decodeAs('windows-1252', bytes);
  const entry = [...source.matchAll(ENCRYPT_ENTRY)].at(-1);
  if (!entry) return undefined;
  const trailer = trailerAround(bytes, source, entry.index);
  const [, number, generation] = entry;
  const objectHead = new RegExp(String.raw`(?<!\d)${number}\s+${generation}\s+obj`, 'g');
  const head = [...source.matchAll(objectHead)].at(-1);
  if (!head) return { trailer, objects: [] };
  const content = bytes.subarray(head.index + head[0].length, searchFrom(source, head.index, END_OF_OBJECT));
  return { trailer, objects: [[Number(number), Number(generation), content]] };
}

async function assemble(objects: PdfObject[], trailer: (string | Uint8Array)[]): Promise<Uint8Array> {
  const header = '%PDF-1.7\n';
  const pieces: (string | Uint8Array)[] = [header];
  let offset = header.length;
  let table = 'xref\n0 1\n0000000000 65535 f \n';
  for (const [number, generation, ...content] of objects) {
    table += `${number} 1\n${offset} ${generation} n \n`;
    for (const piece of [`${number} ${generation} obj\n`, ...content, '\nendobj\n']) {
      pieces.push(piece);
      offset += piece.length;
    }
  }
  pieces.push(table, 'trailer\n', ...trailer, `\nstartxref\n${offset}\n%%EOF`);
  return new Uint8Array(await new Blob(pieces as BlobPart[]).arrayBuffer());
}

function randomName() {
  const name = crypto.getRandomValues(new Uint8Array(NAME_BYTES));
  return `<${Array.from(name, (byte) => byte.toString(16).padStart(2, '0')).join('')}>`;
}

function withoutFilters({ number, generation, start, end }: StoredStream, bytes: Uint8Array): PdfObject {
  const head = `<</Length ${end - start}>>stream\n`;
  return [number, generation, head, bytes.subarray(start, end), '\nendstream'];
}

/** A catalog numbered `root`, and the one empty page that it must have. */
function catalogAttaching(streams: StoredStream[], root: number): PdfObject[] {
  const [pages, page] = [root + 1, root + 2];
  // The names come back garbled, so their order tells which is which.
  const files = streams.map(
    ({ number, generation }) => `${randomName()}<</EF<</F ${number} ${generation} R>>>>`,
  );
  return [
    [root, 0, `<</Type/Catalog/Pages ${pages} 0 R/Names<</EmbeddedFiles<</Names[${files.join('')}]>>>>>>`],
    [pages, 0, `<</Type/Pages/Count 1/Kids[${page} 0 R]>>`],
    [page, 0, `<</Type/Page/Parent ${pages} 0 R>>`],
  ];
}

/**
 * The streams of a PDF that opens with no password, decrypted but still packed; none for any other.
 * pdf.js does the work: it gets a file with the same keys, in which each stream is an attachment with no filter.
 */
export async function decryptStreams(bytes: Uint8Array, streams: StoredStream[]) {
  const decrypted = new Map<StoredStream, Uint8Array>();
  const encryption = encryptionOf(bytes);
  if (!encryption) return decrypted;
  const latest = [...new Map(streams.map((stream) => [stream.number, stream])).values()];
  const objects = [...latest.map((stream) => withoutFilters(stream, bytes)), ...encryption.objects];
  const root = objects.reduce((highest, [number]) => Math.max(highest, number), 0) + 1;
  objects.push(...catalogAttaching(latest, root));
  const file = await assemble(objects, [`<</Root ${root} 0 R `, encryption.trailer]);
  // If it does not open, neither will the PDF itself, and reading that says why.
  const pdf = await openPdf(file).catch(() => undefined);
  if (!pdf) return decrypted;
  try {
    const attachments = [...((await pdf.getAttachments()) ?? [])];
    for (const [index, [id, { content }]] of attachments.entries()) {
      const stream = latest[index];
      const data = content ?? (await pdf.getAttachmentContent(id));
      if (stream && data) decrypted.set(stream, data);
    }
    return decrypted;
  } finally {
    await pdf.loadingTask.destroy();
  }
}
