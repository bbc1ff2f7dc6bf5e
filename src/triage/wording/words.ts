import { remove as withoutLookAlikes } from 'confusables';

const WITHOUT_SPACES = String.raw`\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}ー`;
/** A word, a single character of a script that has no spaces, or the end of a sentence. */
const WORD = new RegExp(
  String.raw`[${WITHOUT_SPACES}]|(?:(?![${WITHOUT_SPACES}])[\p{L}\p{N}\p{M}])+|[.!?](?=\s)|。`,
  'gu',
);
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const ACCENT = /[\u0300-\u036f]/g;
const SENTENCE_END = /[!?。]/g;
const OTHER_LETTER = /[\u0100-\u2fff]/;
const LATIN_LETTER = /\p{Script=Latin}/u;

/** As it looks: with no invisible character, and wide or mathematical letters as plain ones. */
export const asSeen = (text: string) => text.replace(INVISIBLE, '').normalize('NFKC');

/** A word that is all Cyrillic or Greek is in that language, and no disguise. */
const undisguised = (word: string) =>
  OTHER_LETTER.test(word) && LATIN_LETTER.test(word) ? withoutLookAlikes(word) || word : word;

/** For comparing: lower case, no accents or look-alike letters, one space between words, and `.` for a sentence's end. */
export const toWords = (text: string) =>
  (asSeen(text).match(WORD) ?? [])
    .map(undisguised)
    .join(' ')
    .normalize('NFD')
    .replace(ACCENT, '')
    .replace(SENTENCE_END, '.')
    .toLowerCase();

/** The stretch of a text that gave these of its words, by their numbers. */
export function wordsAsWritten(text: string, first: number, count: number): string {
  const seen = asSeen(text);
  const words: RegExpExecArray[] = [];
  for (const word of seen.matchAll(WORD)) if (words.push(word) >= first + count) break;
  const last = words.slice(first, first + count).at(-1);
  return last ? seen.slice(words[first]?.index, last.index + last[0].length).replace(/\s+/g, ' ') : '';
}
