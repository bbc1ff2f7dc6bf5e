import { hasWellKnownEnding } from '../../text/grammar.ts';
import type { Passage } from '../../text/passage.ts';
import type { Reading } from './readings.ts';
import { bare, HASH_LENGTHS, hasOpenEnd, hostIn, isHash, isHex, joinWithoutHyphens } from './values.ts';
import type { Witness } from './witness.ts';

// The end of step 4: the document is held against each reading, and what it leaves open is marked.

const UNCERTAINTIES = {
  eitherReading: 'A line break may have torn this value, so both readings are listed',
  tornOff: 'It ends its line as if it went on, but the rest was not found',
  amongHex: 'It was joined from lines of hex that may be something else',
};

const NAME_WITHOUT_PATH = /^[^/]*\.[a-z]+$/;
const START_OF_PATH = /\w\/(?!\/)/;
/** A typesetter leaves two letters or more on each side of its hyphen. */
const TYPESET_HYPHEN = /(?<=[a-z]{2})-\n(?=[a-z]{2})/g;

export interface Evidence extends Witness {
  /** What a label says of a hash where the reading begins. */
  labelledLength?: number;
}

const contradictsLabel = ({ text }: Reading, { labelledLength }: Evidence) =>
  isHash(text) && !!labelledLength && labelledLength !== text.length;

/** Two wrapped SHA-256 are as long, and far more common. */
const isUnlabelledSha512 = ({ text, words }: Reading, { labelledLength }: Evidence) =>
  !labelledLength && words.length > 2 && text.length === HASH_LENGTHS.sha512 && isHash(text);

const rule = (cost: number, holds: (value: Reading, evidence: Evidence) => boolean) => ({ cost, holds });

/** The first that holds changes the cost of a reading that is a value. */
export const DOCUMENT = {
  wholeElsewhere: rule(-12, ({ text, words }, { isWhole }) => words.length > 1 && isWhole(text)),
  // A word processor may link the first half of a torn URL alone, so this only settles a doubt.
  linkedAsItIs: rule(-3, ({ text }, { isLinked }) => isLinked(text)),
  againstLabel: rule(5, contradictsLabel),
  rareHash: rule(4, isUnlabelledSha512),
  rareEnding: rule(1, ({ text }) => NAME_WITHOUT_PATH.test(text) && !hasWellKnownEnding(text)),
};

export const costInDocument = (value: Reading, evidence: Evidence): number =>
  Object.values(DOCUMENT).find(({ holds }) => holds(value, evidence))?.cost ?? 0;

/** Two, where a hyphen at a line's end may be the value's own or the typesetter's. */
function spellingsOf({ words, text }: Reading, { hyphenates, isWhole }: Evidence): string[] {
  if (isHash(text)) return [joinWithoutHyphens(words)];
  const asWritten = words.join('');
  if (!hyphenates || isWhole(text)) return [asWritten];
  const unhyphenated = words.join('\n').replace(TYPESET_HYPHEN, '').replaceAll('\n', '');
  if (unhyphenated === asWritten || isWhole(bare([unhyphenated]))) return [unhyphenated];
  return [asWritten, unhyphenated];
}

const isTornOff = ({ words, text }: Reading, { isWhole }: Evidence) =>
  text.includes('/') && hasOpenEnd(words.join('')) && !isWhole(text);

/** Equally long lines may be a column of ids, and hex that is left over may belong with them. */
function isAmongHex({ start, end, words, text }: Reading, nearby: Reading[], evidence: Evidence): boolean {
  if (!isHash(text) || words.length === 1) return false;
  const areEquallyLong = words.every((word) => word.length === words[0]?.length);
  if (areEquallyLong && !evidence.labelledLength) return true;
  const touching = nearby.filter((other) => other.start === end || other.end === start);
  return touching.some((other) => other.kind === 'stump' && isHex(other.text));
}

/** Of a reading that has no rival. */
function uncertaintyOf(reading: Reading, nearby: Reading[], evidence: Evidence): string | undefined {
  if (reading.kind === 'stump' && isTornOff(reading, evidence)) return UNCERTAINTIES.tornOff;
  return isAmongHex(reading, nearby, evidence) ? UNCERTAINTIES.amongHex : undefined;
}

/** A URL's host is sure, even when its path is not, if all the readings agree on it. */
function sureHostOf({ start, words, text }: Reading, rivals: Reading[], spellings: string[]): string {
  if (!START_OF_PATH.test(text)) return '';
  const wordsInCommon = rivals.map((other) => (other.start === start ? other.words.length : 0));
  const host = hostIn(bare(words.slice(0, Math.min(words.length, ...wordsInCommon))));
  return host && spellings.every((spelling) => hostIn(bare([spelling])) === host) ? host : '';
}

const isStumpOfWholeUrl = ({ text }: Reading, { isWhole, beginsWholeUrl }: Evidence) =>
  text.includes('/') && !isWhole(text) && beginsWholeUrl(text);

/** One reading is a row, and rivals are all uncertain. The stump of a URL that is listed whole is no row. */
export function passagesOf(reading: Reading, nearby: Reading[], evidence: Evidence): Passage[] {
  const { start, end } = reading;
  const rivals = nearby.filter((other) => other !== reading && other.start < end && start < other.end);
  const spellings = spellingsOf(reading, evidence);
  const isAmbiguous = rivals.length > 0 || spellings.length > 1;
  const uncertainty = isAmbiguous ? UNCERTAINTIES.eitherReading : uncertaintyOf(reading, nearby, evidence);
  if (!uncertainty) return [{ text: spellings.join('') }];
  if (isStumpOfWholeUrl(reading, evidence)) return [];
  return [
    { text: `${sureHostOf(reading, rivals, spellings)} ` },
    { text: `${spellings.join(' ')} `, uncertainty },
  ];
}
