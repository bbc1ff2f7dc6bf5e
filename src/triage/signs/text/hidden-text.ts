import { bodyOf } from '../../mails.ts';
import { asSeen } from '../../wording/words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const WORD = /[\p{L}\p{N}]{3,}/gu;
/** A line for the inbox's preview is shorter, and a copy for phones repeats the words that are shown. */
const MIN_UNSHOWN_WORDS = 50;
const MAX_EXCERPT = 50;

const wordsIn = (text: string) => text.toLowerCase().match(WORD) ?? [];

/** Harmless text that only a filter sees outweighs the words that would give the mail away. */
export const hiddenText: Rule<string> = {
  name: 'hidden-text',
  weight: WEIGHT.moderate,

  find(mail) {
    const { hiddenText = '', shownText = '' } = mail.content ?? {};
    const hidden = wordsIn(hiddenText);
    if (hidden.length < MIN_UNSHOWN_WORDS) return [];
    const shown = new Set(wordsIn(shownText));
    const unshown = hidden.filter((word) => !shown.has(word)).length;
    if (unshown < MIN_UNSHOWN_WORDS || unshown * 3 < hidden.length * 2) return [];
    const excerpt = asSeen(hiddenText).replace(/\s+/g, ' ').trim().slice(-MAX_EXCERPT);
    return [{ evidence: excerpt, location: bodyOf(mail) }];
  },

  describe: (excerpt, quote) => `It hides a long text from its reader, with “${quote(excerpt)}” in it`,
};
