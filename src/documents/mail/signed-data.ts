import { type AsnType, Constructed, fromBER, OctetString } from 'asn1js';
import { InputError, MAX_FILE_BYTES } from '../../text/limits.ts';
import { joinChunks } from '../archive/inflate.ts';
import type { Reader } from '../reader.ts';

/** Streaming signers cut the content into pieces of 1,000 bytes. */
const LIMITS = { maxContentLength: MAX_FILE_BYTES, maxNodes: 100_000 };

/** ContentInfo › content › SignedData › encapContentInfo › eContent (RFC 5652 §3, §5.1 and §5.2). */
const PATH_TO_CONTENT = [1, 0, 2, 1, 0];

function piecesOf({ valueBlock }: OctetString): Uint8Array[] {
  if (!valueBlock.isConstructed) return [valueBlock.valueHexView];
  return valueBlock.value.flatMap((piece) => (piece instanceof OctetString ? piecesOf(piece) : []));
}

/** What was signed; nothing if this is only a signature. It throws if the structure is damaged. */
export function signedContentOf(bytes: Uint8Array): Uint8Array | undefined {
  const { offset, result } = fromBER(bytes as Uint8Array<ArrayBuffer>, LIMITS);
  if (offset < 0) throw new Error('The signed data is damaged.');
  let node: AsnType | undefined = result;
  for (const index of PATH_TO_CONTENT) {
    node = node instanceof Constructed ? (node.valueBlock.value[index] as AsnType | undefined) : undefined;
  }
  return node instanceof OctetString ? joinChunks(piecesOf(node)) : undefined;
}

/** A signed file, such as `invoice.pdf.p7m`. */
export const read: Reader = ({ name, bytes }, output) => {
  const content = signedContentOf(bytes);
  if (!content) throw new InputError('This is a signature or a certificate, with no text to read.');
  return output.addMembers([{ name: name.replace(/\.p7m$/i, ''), open: () => content }]);
};
