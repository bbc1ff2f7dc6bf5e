// Most of a mailbox's text is prose, signatures in base64, and what its other mails say too. IROH is sent only the
// words that could be or hold an observable, each once a request, and what it finds is located in the whole text.

import type { BatchJob, Range } from '../iroh/batches.ts';
import { byteLength } from '../text/limits.ts';
import { atOnce, inSlices, type Work } from '../text/slices.ts';
import { cutPiece, MAX_STRETCH, PIECE_BYTES } from '../text/split.ts';

/** IROH also takes `type:"value"`, and that value may have spaces. */
const WORD = /\S*?\w:"[^"\n]{1,500}"\S*|\S+/g;

/** Each is far wider than the values that it is for, since IROH's own patterns are unknown. */
const SIGNS_OF_A_VALUE = {
  /** Host names, IPv4 addresses and file names. A full stop that ends a sentence has no letter after it. */
  dotted: /[.。．｡][-_\p{L}\p{N}]/u,
  /** Mail addresses, links, Windows paths, registry keys and accounts. */
  addressed: /@|:\/\/|\\/,
  unixPath: /(?:^|[^\w/+])\/[\w.-]+\//,
  /** IPv6 and MAC addresses. */
  hexGroups: /::|:[\dA-Fa-f]{1,4}:[\dA-Fa-f]|(?:-[\dA-Fa-f]{2}){5}/,
  /** Hashes, wallets, device numbers and UUIDs. Base64 in longer runs is a blob. */
  longCode: /(?<![\dA-Fa-f])[\dA-Fa-f]{32}|^\W*(?=[A-Za-z]*\d)[\dA-Za-z-]{14,64}\W*$/,
  vulnerability: /[Cc][Vv][Ee]-\d/,
  typed: /\w:"/,
};

const MAY_HOLD_VALUE = new RegExp(
  Object.values(SIGNS_OF_A_VALUE)
    .map(({ source }) => source)
    .join('|'),
  'u',
);

const BEYOND_ASCII = /[^ -~]/;
const WORDS_PER_STEP = 2000;

const bytesOf = (word: string) => (BEYOND_ASCII.test(word) ? byteLength(word) : word.length);

/** What one request sends for a stretch of the text. */
interface Stretch {
  start: number;
  end: number;
  /** Empty if no word in it could hold a value, and then it takes no request. */
  content: string;
}

/** It ends at `limit` or where a word begins. To end just after a long link would make that look cut off. */
function* stretchFrom(text: string, start: number, limit: number, maxBytes = PIECE_BYTES): Work<Stretch> {
  const words = new Set<string>();
  let bytes = 0;
  let count = 0;
  let end = limit;
  for (const { 0: word, index } of text.slice(start, limit).matchAll(WORD)) {
    if (++count % WORDS_PER_STEP === 0) yield;
    if (!MAY_HOLD_VALUE.test(word) || words.has(word)) continue;
    bytes += bytesOf(word) + 1;
    if (bytes <= maxBytes) words.add(word);
    else if (index) {
      end = start + index;
      break;
    } else {
      // One word that is longer than a request is cut as any text is.
      end = cutPiece(text, start, limit, PIECE_BYTES);
      return { start, end, content: text.slice(start, end) };
    }
  }
  return { start, end, content: [...words].join('\n') };
}

/** How a text is sent as its candidate words. Offsets and sizes are those of the whole text. */
export interface CandidateWords extends Required<Pick<BatchJob, 'cut' | 'estimate' | 'isEmpty'>> {
  /** Works out every request in slices, after which the other functions take no time. */
  prepare(): Promise<unknown>;
  /** Of a stretch that `cut` gave. */
  contentOf(start: number, end: number): string;
  /** All the requests' contents, in order. */
  preview(): Promise<string>;
}

function* stretchesOf(text: string): Work<Stretch[]> {
  const stretches: Stretch[] = [];
  for (let start = 0; start < text.length; ) {
    const stretch = yield* stretchFrom(text, start, cutPiece(text, start, text.length, MAX_STRETCH));
    stretches.push(stretch);
    start = stretch.end;
    yield;
  }
  return stretches;
}

/** A stretch that is longer than `size` takes several requests. */
function countRequests(stretches: Stretch[], missing: Range[], size: number): number {
  let requests = 0;
  for (const { start, end } of stretches.filter(({ content }) => content)) {
    for (const [from, to] of missing) {
      requests += Math.ceil(Math.max(0, Math.min(end, to) - Math.max(start, from)) / size);
    }
  }
  return requests;
}

export function* countingRequests(text: string): Work<number> {
  return countRequests(yield* stretchesOf(text), [[0, text.length]], MAX_STRETCH);
}

export function createCandidateWords(text: string): CandidateWords {
  let planned: Stretch[] | undefined;
  let planning: Promise<Stretch[]> | undefined;

  function plan(): Stretch[] {
    planned ??= atOnce(stretchesOf(text));
    return planned;
  }

  async function prepare(): Promise<Stretch[]> {
    planning ??= inSlices(stretchesOf(text));
    planned ??= await planning;
    return planned;
  }

  const plannedAt = (offset: number) => plan().find(({ end }) => offset < end);

  function contentOf(start: number, end: number): string {
    const whole = plannedAt(start);
    if (whole?.start === start && whole.end === end) return whole.content;
    return atOnce(stretchFrom(text, start, end, Infinity)).content;
  }

  return {
    prepare,
    contentOf,
    isEmpty: (start, end) => !contentOf(start, end),
    estimate: (missing, size) => countRequests(plan(), missing, size),
    preview: async () => (await prepare()).flatMap(({ content }) => content || []).join('\n'),
    // A part of a planned stretch has no word that the whole has not, so it fits in a request too.
    cut(start, end, size) {
      const limit = Math.min(end, plannedAt(start)?.end ?? end);
      return limit - start > size ? cutPiece(text, start, limit, size) : limit;
    },
  };
}
