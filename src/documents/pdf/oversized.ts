import { MAX_FILE_BYTES } from '../../text/limits.ts';
import { MAX_PIXELS } from '../budget.ts';
import { decryptStreams } from './decrypt.ts';
import { countUnpacked, type Filter, filtersNamed, mostUnpacked } from './filters.ts';
import { findStreams, type StoredStream } from './streams.ts';

const MEGABYTE = 1_000_000;

/** One stream may unpack to `each`. All of a kind may have that, and `perFileByte` more for each byte of the PDF. */
interface Allowance {
  kinds: StoredStream['kind'][];
  what: string;
  each: number;
  perFileByte: number;
}

const ALLOWANCES: Allowance[] = [
  // pdf.js needs up to a hundred times their size in memory.
  { kinds: ['drawing', 'index'], what: 'text and drawings', each: 5 * MEGABYTE, perFileByte: 10 },
  { kinds: ['file'], what: 'attached files and fonts', each: MAX_FILE_BYTES, perFileByte: 10 },
  // Four bytes a pixel.
  { kinds: ['picture'], what: 'pictures', each: 4 * MAX_PIXELS, perFileByte: 100 },
];

/** Finding a stream too large takes time too. After this many allowances are spent on that, the rest is left uncounted. */
const MOST_SPENT_IN_VAIN = 4;

/** Real content packs far less well. */
const SUSPECT_RATIO = 100;

/** No filter makes more of these than there are. */
const BLANK = ' '.charCodeAt(0);

interface Packed extends StoredStream {
  data: Uint8Array;
  chain: Filter[];
}

const worstCaseOf = ({ data, chain, uses }: Packed) => uses * mostUnpacked(data.length, chain);

function sizeOf(stream: Packed, limit: number): number {
  const { data, chain, uses, hasPredictor } = stream;
  // A predictor between two filters hides from the count what the second one gets.
  const isHidden = hasPredictor && chain.slice(0, -1).some(({ takesPredictor }) => takesPredictor);
  return isHidden ? worstCaseOf(stream) : uses * countUnpacked(data, chain, limit / uses);
}

/** The streams that do not fit, by the limit that each is over. */
function overAllowance(streams: Packed[], { each, perFileByte }: Allowance, fileSize: number) {
  const total = each + perFileByte * fileSize;
  const tooLarge: Packed[] = [];
  const tooLate: Packed[] = [];
  const suspects: Packed[] = [];
  let left = total;
  let spentInVain = 0;
  let worstOfRest = streams.reduce((sum, stream) => sum + Math.min(worstCaseOf(stream), total), 0);
  // The largest first, since counting can stop once the others could not pass a limit whatever they hold.
  for (const stream of streams.toSorted((a, b) => worstCaseOf(b) - worstCaseOf(a))) {
    if (worstOfRest <= left && worstCaseOf(stream) <= each) break;
    worstOfRest -= Math.min(worstCaseOf(stream), total);
    const limit = Math.min(each, left);
    const mayCount = spentInVain < MOST_SPENT_IN_VAIN * total;
    const size = mayCount ? sizeOf(stream, limit) : worstCaseOf(stream);
    if (size <= limit) {
      left -= size;
      if (size > SUSPECT_RATIO * stream.data.length) suspects.push(stream);
    } else {
      spentInVain += Math.min(size, each);
      if (limit === each) tooLarge.push(stream);
      else tooLate.push(stream);
    }
  }
  // Those that used the total up are no better than those that came too late, and would cost seconds.
  const overTotal = tooLate.length ? [...tooLate, ...suspects] : [];
  return [
    { limit: each, over: tooLarge },
    { limit: total, over: overTotal },
  ].filter(({ over }) => over.length);
}

async function packedStreams(bytes: Uint8Array): Promise<Packed[]> {
  const stored = findStreams(bytes).filter(({ filters }) => filtersNamed(filters).length);
  // Cross-reference streams are never encrypted.
  const mayBeEncrypted = stored.filter(({ kind }) => kind !== 'index');
  const decrypted = await decryptStreams(bytes, mayBeEncrypted);
  return stored.map((stream) => ({
    ...stream,
    data: decrypted.get(stream) ?? bytes.subarray(stream.start, stream.end),
    chain: filtersNamed(stream.filters),
  }));
}

/**
 * pdf.js unpacks a stream whole, whatever its size. So sizes are counted first, and it gets
 * a copy in which the streams that are over a limit are blank.
 */
export async function withoutOversized(
  bytes: Uint8Array,
  warn: (warning: string) => void,
): Promise<Uint8Array> {
  const streams = await packedStreams(bytes);
  let copy: Uint8Array | undefined;
  for (const allowance of ALLOWANCES) {
    const ofKind = streams.filter(({ kind }) => allowance.kinds.includes(kind));
    for (const { limit, over } of overAllowance(ofKind, allowance, bytes.length)) {
      copy ??= new Uint8Array(bytes);
      for (const { start, end } of over) copy.fill(BLANK, start, end);
      const count = `${over.length.toLocaleString('en')} of its ${ofKind.length.toLocaleString('en')}`;
      const megabytes = Math.round(limit / MEGABYTE).toLocaleString('en');
      warn(
        `Not read, being over the limit of ${megabytes} MB unpacked: ${count} streams of ${allowance.what}.`,
      );
    }
  }
  return copy ?? bytes;
}
