import { isInThread } from '../../headers.ts';
import { bodyLinksOf } from '../../links.ts';
import { bodyOf } from '../../mails.ts';
import { isFromItsOwnSite, isWrittenByUs } from '../../standing.ts';
import { openingOf } from '../../wording/mail-wording.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const CURRENCY = String.raw`(?:[$€£]|\busd|\beur|\bgbp)`;
const MILLIONS = String.raw`\d{1,3}(?:[., ] ?\d{3}){2,3}|\d{1,3}(?:[.,]\d{1,2})? ?(?:mill?i?on\w{0,2}|m\b)`;
const SUM = new RegExp(
  String.raw`${CURRENCY} ?(?:${MILLIONS})|\b(?:${MILLIONS})(?:[.,]00)? ?(?:usd|euros?|€|dollars?|pounds)`,
  'i',
);
/** News names such sums too, among many links. */
const MAX_LINKS = 3;

/** Millions, in a letter from a stranger. */
export const fortune: Rule<string> = {
  name: 'fortune',
  weight: WEIGHT.moderate,

  find(mail) {
    if (
      isInThread(mail) ||
      isWrittenByUs(mail) ||
      isFromItsOwnSite(mail) ||
      bodyLinksOf(mail).length > MAX_LINKS
    )
      return [];
    const sum = SUM.exec(`${mail.subject} ${openingOf(mail)}`)?.[0];
    return sum ? [{ evidence: sum, location: bodyOf(mail) }] : [];
  },

  describe: (sum, quote) => `It speaks of a fortune: “${quote(sum)}”`,
};
