import { toWords, wordsAsWritten } from './words.ts';

/** A text, and the form in which it is searched. */
export interface Wording {
  text: string;
  words: string;
}

export const toWording = (text: string): Wording => ({ text, words: ` ${toWords(text)} ` });

/** Gives the different phrases that a text has, as the text writes them. */
export type PhraseList = (wording: Wording) => string[];

const MAX_FOUND = 4;
const GAP = '(?:[^ .]+ ){0,4}?';

function compileChoice(choice: string): string {
  const words = toWords(choice);
  return choice.endsWith('*') ? `${words}[^ ]*` : words;
}

const compileSlot = (slot: string) =>
  slot === '…' ? GAP : `(?:${slot.split('|').map(compileChoice).join('|')}) `;

const compile = (phrase: string) => phrase.trim().split(/\s+/).map(compileSlot).join('');

const countWords = (words: string) => words.split(' ').filter(Boolean).length;

/**
 * Phrases stand on lines or between commas. In each, `a|b` is either word, `a-b` is two words as one choice, `a*` is
 * any word that begins so, and `…` is up to four words of the same sentence. Case, accents and punctuation are ignored.
 */
export function phraseList(list: string): PhraseList {
  let pattern: RegExp | undefined;
  return ({ text, words }) => {
    pattern ??= new RegExp(
      ` (?=(${list
        .trim()
        .split(/,?\s*\n|,/)
        .map(compile)
        .join('|')}))`,
      'g',
    );
    // `matchAll` copies its pattern, which is long, and most texts have none of the phrases.
    if (words.search(pattern) < 0) return [];
    const found = new Map<string, string>();
    let end = 0;
    for (const { 1: phrase = '', index } of words.matchAll(pattern)) {
      if (index < end || found.has(phrase)) continue;
      end = index + phrase.length;
      found.set(phrase, wordsAsWritten(text, countWords(words.slice(0, index)), countWords(phrase)));
      if (found.size === MAX_FOUND) break;
    }
    return [...found.values()];
  };
}
