import { InputError } from '../limits.ts';
import { ReaderMissing, type Reading, read } from './read.ts';

export interface ReadRequest {
  name: string;
  content: Blob | string;
}

export type ReadAnswer = { reading: Reading } | { problem: string } | { readerMissing: true };

async function answer({ name, content }: ReadRequest): Promise<ReadAnswer> {
  try {
    return {
      reading: await read(
        name,
        typeof content === 'string' ? content : new Uint8Array(await content.arrayBuffer()),
      ),
    };
  } catch (error) {
    if (error instanceof ReaderMissing) return { readerMissing: true };
    if (error instanceof InputError) return { problem: error.message };
    return { problem: 'It could not be opened. If it is a folder, open the files inside it.' };
  }
}

// The answer takes a port of its own, because the PDF library also talks on a worker's main channel.
addEventListener(
  'message',
  async ({ data, ports }: MessageEvent<ReadRequest>) => ports[0]?.postMessage(await answer(data)),
  {
    once: true,
  },
);
