import { ReaderMissing } from '../reader.ts';

/** pdf.js's character maps for Chinese, Japanese and Korean fonts, as files of this site. */
const ADDRESSES = import.meta.glob<string>('#cmaps/*.bcmap', {
  query: '?url',
  import: 'default',
  eager: true,
});

export async function fetchCMap(fileName: string): Promise<Uint8Array> {
  const [, address] = Object.entries(ADDRESSES).find(([path]) => path.endsWith(`/${fileName}`)) ?? [];
  if (!address) throw new Error('No such CMap.');
  const reply = await fetch(address).catch(() => undefined);
  if (!reply?.ok) throw new ReaderMissing();
  return new Uint8Array(await reply.arrayBuffer());
}
