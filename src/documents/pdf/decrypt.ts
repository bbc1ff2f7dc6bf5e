import { decodeAs } from '../text-files/decode.ts';
import { openPdf } from './open.ts';
import type { StoredStream } from './streams.ts';

const ENCRYPTION = /\/Encrypt\s{0,9}(?:(\d+)\s+(\d+)\s+R|<<)/g;
/** The entries of a trailer that lead to the rest of the file. */
const POINTERS = /\/(Root|Prev|XRefStm|Info)\b/g;
/** Names are decrypted too, and must still differ after that: these fill three AES blocks. */
const NAME_BYTES = 48;

type PdfObject = [number: number, generation: number, ...content: (string | Uint8Array)[]];

/** The trailer that tells how the file is encrypted, and the object that it names for that. Nothing for a plain file. */
function encryptionOf(bytes: Uint8Array) {
  const source = decodeAs('windows-1252', bytes);
  const entry = [...source.matchAll(ENCRYPTION)].at(-1);
  if (!entry) return undefined;
  const before = (...words: string[]) =>
    Math.max(...words.map((word) => source.lastIndexOf(word, entry.index)));
  const after = (from: number, word: RegExp) => from + source.slice(from).search(word);
  const start = source.indexOf('<<', before('trailer', 'obj')) + '<<'.length;
  const end = after(entry.index, /startxref|stream|$/);
  // Strings may hold any byte, so the bytes are copied, and only keys are spoiled.
  const trailer = new Uint8Array(bytes.subarray(start, end));
  for (const { index } of source.slice(start, end).matchAll(POINTERS)) trailer[index + 1] = 'x'.charCodeAt(0);

  const [, number, generation] = entry;
  const head = [...source.matchAll(new RegExp(`(?<!\\d)${number}\\s+${generation}\\s+obj`, 'g'))].at(-1);
  if (!head) return { trailer, objects: [] };
  const content = bytes.subarray(head.index + head[0].length, after(head.index, /endobj|$/));
  return { trailer, objects: [[Number(number), Number(generation), content] satisfies PdfObject] };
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

/**
 * The streams of a PDF that opens with no password, decrypted but still packed; none for any other.
 * pdf.js does the work: it gets a file with the same keys, in which each stream is an attachment with no filter.
 */
export async function decryptStreams(bytes: Uint8Array, streams: StoredStream[]) {
  const decrypted = new Map<StoredStream, Uint8Array>();
  const encryption = encryptionOf(bytes);
  if (!encryption) return decrypted;
  const latest = [...new Map(streams.map((stream) => [stream.number, stream])).values()];
  const objects = latest.map(({ number, generation, start, end }): PdfObject => {
    return [
      number,
      generation,
      `<</Length ${end - start}>>stream\n`,
      bytes.subarray(start, end),
      '\nendstream',
    ];
  });
  objects.push(...encryption.objects);
  const root = objects.reduce((highest, [number]) => Math.max(highest, number), 0) + 1;
  // The names come back garbled, so their order tells which is which.
  const files = latest.map(
    ({ number, generation }) => `${randomName()}<</EF<</F ${number} ${generation} R>>>>`,
  );
  objects.push(
    [root, 0, `<</Type/Catalog/Pages ${root + 1} 0 R/Names<</EmbeddedFiles<</Names[${files.join('')}]>>>>>>`],
    [root + 1, 0, `<</Type/Pages/Count 1/Kids[${root + 2} 0 R]>>`],
    [root + 2, 0, `<</Type/Page/Parent ${root + 1} 0 R>>`],
  );
  // If it does not open, neither will the PDF itself, and reading that says why.
  const pdf = await openPdf(await assemble(objects, [`<</Root ${root} 0 R `, encryption.trailer])).catch(
    () => {},
  );
  if (!pdf) return decrypted;
  try {
    const attachments = [...((await pdf.getAttachments()) ?? [])];
    for (const [index, [id, { content }]] of attachments.entries()) {
      const [stream, data] = [latest[index], content ?? (await pdf.getAttachmentContent(id))];
      if (stream && data) decrypted.set(stream, data);
    }
    return decrypted;
  } finally {
    await pdf.loadingTask.destroy();
  }
}
