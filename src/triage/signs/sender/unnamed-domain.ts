import { firstLabel } from '../../domains.ts';
import { isInThread } from '../../headers.ts';
import { hasFewLinks } from '../../links.ts';
import { isFreeMail } from '../../lists/free-mail.ts';
import type { Mail } from '../../mails.ts';
import { inSenders, type Sender } from '../../senders.ts';
import { shownTextOf } from '../../wording/mail-wording.ts';
import { toWords } from '../../wording/words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const LINK_OR_ADDRESS = /@|:\/\//;
const SHORTEST_WORD = 4;

function isNamed({ name, host, domain }: Sender, mail: Mail): boolean {
  const nameWords = toWords(name).split(' ');
  if (nameWords.some((word) => word.length >= SHORTEST_WORD && host.includes(word))) return true;
  const label = firstLabel(domain).replaceAll('-', '');
  if (
    nameWords
      .map((word) => word[0])
      .join('')
      .includes(label)
  )
    return true;
  const prose = shownTextOf(mail)
    .split(' ')
    .filter((word) => !LINK_OR_ADDRESS.test(word));
  return `${nameWords.join('')} ${mail.subject} ${prose.join('')}`
    .toLowerCase()
    .replace(/\W/g, '')
    .includes(label);
}

/** An honest sender's domain is its name, which its mail says at least once. A spammer's is any that could be had. */
export const unnamedDomain: Rule<string> = {
  name: 'unnamed-domain',
  weight: WEIGHT.weak,

  find: inSenders((sender, mail) => {
    if (!sender.name || !sender.host || isFreeMail(sender.host) || mail.ours) return undefined;
    if (!hasFewLinks(mail) || isInThread(mail)) return undefined;
    return !isNamed(sender, mail) && sender.domain;
  }),

  describe: (domain, quote) =>
    `Neither its name nor its text has anything to do with the sender’s domain, ${quote(domain)}`,
};
