import { phoneNumberOf } from '../../contacts.ts';
import { bodyLinksOf } from '../../links.ts';
import { bodyOf } from '../../mails.ts';
import { isFromFreeMailbox } from '../../senders.ts';
import { isFromItsOwnSite } from '../../standing.ts';
import { wordingOf } from '../../wording/mail-wording.ts';
import { phraseList } from '../../wording/phrases.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const findCharge = phraseList(`
  invoice|receipt|charged|debited|billed|renewal|renewed|auto-renew*|subscription|purchase|transaction|payment|your-order
  rechnung|abbuchung|abgebucht|facture|prélèvement|factura|fatura|cobrança
`);

const findWayOut = phraseList(`
  cancel*|refund*|dispute|unauthori*, not authori*|recogni*|make|made|place*|you, didn-t|wasn-t authori*|make|you
  stornier*|widerruf*|annul*|rembours*|reembolso
`);

const findInvoice = phraseList('invoice, money request, estimate');

/** A shop's receipt leads to the order, the account and the help pages. */
const MAX_LINKS = 2;

/** A bill for something never bought, whose only way out is a call to the fraudster. It has no link for a filter to find. */
export const numberToRing: Rule<string> = {
  name: 'number-to-ring',
  weight: WEIGHT.strong,

  find(mail) {
    const number = bodyLinksOf(mail).length <= MAX_LINKS && phoneNumberOf(mail);
    if (!number || !findCharge(wordingOf(mail)).length) return [];
    const isFree = isFromFreeMailbox(mail);
    const offersWayOut = findWayOut(wordingOf(mail)).length > 0;
    // A bank's alert leads to the bank too. A payment service's invoice is written by any of its users.
    if (isFromItsOwnSite(mail) && !findInvoice(wordingOf(mail)).length) return [];
    // A supplier's invoice has a number to ring too.
    if (!isFree && !offersWayOut) return [];
    return [
      {
        evidence: number,
        location: bodyOf(mail),
        weight: isFree && offersWayOut ? WEIGHT.decisive : WEIGHT.strong,
      },
    ];
  },

  describe: (number, quote) => `It tells of a charge, and gives a number to ring about it, ${quote(number)}`,
};
