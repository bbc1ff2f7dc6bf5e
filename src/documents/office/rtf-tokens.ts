import { decodeAs } from '../text-files/decode.ts';

export type Token =
  /** `\b0` is the word `b` with the number 0. A symbol such as `\~` counts as a word. */
  | { kind: 'control'; word: string; number: number }
  /** Bytes as they stand in the file. */
  | { kind: 'plain'; bytes: Uint8Array; text: string }
  /** Bytes that are spelled out, as in `\'e9`. */
  | { kind: 'hex'; bytes: Uint8Array }
  | { kind: '{' | '}' };

const GRAMMAR = [
  /\\(?<word>[a-z]{1,32})(?<number>-?\d{1,10})? ?/,
  /(?<hex>(?:\\'[\da-f]{2}){1,500})/,
  /\\(?<escaped>[\\{}])/,
  /\\(?<symbol>.)/,
  /(?<brace>[{}])/,
  /(?<plain>[^\\{}]+)/,
];
const ANY_TOKEN = GRAMMAR.map(({ source }) => source).join('|');

const NO_HEX_DIGIT = /[^\da-f]/gi;

/** A word with no number switches something on, but for `\up`, which then lifts by 6 half points. */
const DEFAULT_NUMBERS = { usual: 1, up: 6 };

export function fromHex(hex: string): Uint8Array {
  const pairs = hex.replace(NO_HEX_DIGIT, '').match(/../g) ?? [];
  return Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16));
}

function numberOf(word: string, written?: string): number {
  if (written) return Number(written);
  return word === 'up' ? DEFAULT_NUMBERS.up : DEFAULT_NUMBERS.usual;
}

export function forEachToken(file: Uint8Array, visit: (token: Token) => void) {
  // One character for each byte, so that both have the same places.
  const source = decodeAs('windows-1252', file);
  const pattern = new RegExp(ANY_TOKEN, 'isy');
  pattern.lastIndex = source.indexOf('{');
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const { symbol = '', word = symbol, number, hex, brace, escaped, plain = escaped } = match.groups ?? {};
    const end = pattern.lastIndex;
    if (plain) visit({ kind: 'plain', bytes: file.subarray(end - plain.length, end), text: plain });
    else if (hex) visit({ kind: 'hex', bytes: fromHex(hex) });
    else if (brace === '{' || brace === '}') visit({ kind: brace });
    else visit({ kind: 'control', word, number: numberOf(word, number) });
    // So many raw bytes follow, which may look like anything.
    if (word === 'bin') pattern.lastIndex += Math.max(0, numberOf(word, number));
  }
}
