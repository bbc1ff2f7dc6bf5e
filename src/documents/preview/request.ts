import { base64Bytes } from '../../text/encodings.ts';
import type { BodyPreview, FilePreview, Part } from '../part.ts';
import { loadReader, ReaderMissing } from '../reader.ts';
import type { PreparedBody } from './prepared.ts';

export type PreviewRequest = { body: BodyPreview; mail: Part } | { file: FilePreview };

/** It is empty if the content could not be drawn. */
export interface PreviewAnswer {
  body?: PreparedBody;
  firstPage?: Blob;
  readerMissing?: true;
}

async function firstPageOf({ kind, base64 = '' }: FilePreview): Promise<Blob | undefined> {
  const bytes = base64Bytes(base64);
  if (kind === 'picture') return (await loadReader(import('../image/image.ts'))).toRaster(bytes);
  return bytes && (await loadReader(import('../pdf/pdf.ts'))).drawFirstPage(bytes);
}

/** Runs in the worker that reads files, which has the parsers. */
export async function answerPreview(request: PreviewRequest): Promise<PreviewAnswer> {
  try {
    if ('file' in request) return { firstPage: await firstPageOf(request.file) };
    const { prepareBody } = await loadReader(import('./prepare.ts'));
    return { body: prepareBody(request.body, request.mail) };
  } catch (error) {
    return error instanceof ReaderMissing ? { readerMissing: true } : {};
  }
}
