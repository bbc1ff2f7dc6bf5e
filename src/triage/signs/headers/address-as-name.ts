import { headerOf, type Mail } from '../../mails.ts';
import { openingOf } from '../../wording/mail-wording.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const WHOLE_ADDRESS = /^[^\s@]+@[^\s@]+\.[^\s@]+$/;
const GREETING =
  /\b(?:dear|hi|hello|hey|hallo|liebe\S*|guten tag|bonjour|cher|hola|ol[aá]|prezad\S+|beste|ciao)[\s,:]{1,3}$/i;
const GREETING_LENGTH = 20;

function placeOf(mail: Mail, address: string) {
  if (mail.subject?.toLowerCase().includes(address)) return 'subject';
  const opening = openingOf(mail).toLowerCase();
  const at = opening.indexOf(address);
  return at > 0 && GREETING.test(opening.slice(Math.max(0, at - GREETING_LENGTH), at))
    ? 'greeting'
    : undefined;
}

/** All that the sender knows of the reader is an address from a list. */
export const addressAsName: Rule<'subject' | 'greeting'> = {
  name: 'address-as-name',
  weight: WEIGHT.moderate,

  find(mail) {
    const address = mail.to?.[0]?.address.toLowerCase() ?? '';
    const place = WHOLE_ADDRESS.test(address) && placeOf(mail, address);
    return place ? [{ evidence: place, location: headerOf(mail, 'To') }] : [];
  },

  describe: (place) => `The ${place} calls the recipient by their address`,
};
