import { randomWordIn } from '../../machine-made.ts';
import { headerOf } from '../../mails.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const MAX_SUBJECT = 300;
const FILLER = /_{4,}|\.{5,}|[!?]{3,}/;
const LAST_WORD = /[a-z\d]+(?=\W*$)/i;
/** An order's or a ticket's number is in capitals or hexadecimal. */
const REFERENCE = /^(?:[A-Z\d]+|(?:0x)?[A-Fa-f\d]+)$/;

function paddingIn(subject: string): string | undefined {
  const lastWord = LAST_WORD.exec(subject)?.[0] ?? '';
  return FILLER.exec(subject)?.[0] ?? (REFERENCE.test(lastWord) ? undefined : randomWordIn(lastWord));
}

/** Filler or random letters make each copy's subject differ, so that filters do not see one campaign. */
export const paddedSubject: Rule<string> = {
  name: 'padded-subject',
  weight: WEIGHT.weak,

  find(mail) {
    const padding = paddingIn(mail.subject?.slice(0, MAX_SUBJECT) ?? '');
    return padding ? [{ evidence: padding.slice(0, 30), location: headerOf(mail, 'Subject') }] : [];
  },

  describe: (padding, quote) => `The subject is padded with “${quote(padding)}”`,
};
