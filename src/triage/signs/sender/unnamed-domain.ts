import { firstLabel } from '../../domains.ts';
import { isInThread } from '../../headers.ts';
import { hasButton, hasFewLinks } from '../../links.ts';
import { isFreeMail } from '../../lists/free-mail.ts';
import { isMailService } from '../../lists/shared-services.ts';
import type { Mail } from '../../mails.ts';
import { type Sender, sendersOf } from '../../senders.ts';
import { shownTextOf } from '../../wording/mail-wording.ts';
import { toWords } from '../../wording/words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const LINK_OR_ADDRESS = /@|:\/\//;
const SHORTEST_WORD = 4;

function isNamed({ name, host, domain }: Sender, mail: Mail): boolean {
  const nameWords = toWords(name).split(' ');
  const hostWords = host.split(/[.-]/).slice(0, -1);
  const isInHost = (word: string) =>
    word.length >= SHORTEST_WORD ? host.includes(word) : hostWords.includes(word);
  if (nameWords.some(isInHost) || isMailService(domain)) return true;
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
    .filter((word) => !LINK_OR_ADDRESS.test(word) && !word.includes(domain));
  return `${nameWords.join('')} ${mail.subject} ${prose.join('')}`
    .toLowerCase()
    .replace(/\W/g, '')
    .includes(label);
}

/** An honest sender's domain is its name, which its mail says at least once. A spammer's is any that could be had. */
export const unnamedDomain: Rule<string> = {
  name: 'unnamed-domain',
  weight: WEIGHT.moderate,

  find(mail) {
    if (mail.ours || !hasButton(mail) || isInThread(mail)) return [];
    // Services send long newsletters for small businesses under their own domain.
    const weight = hasFewLinks(mail) ? WEIGHT.moderate : WEIGHT.weak;
    return sendersOf(mail)
      .filter((sender) => sender.name && sender.host && !isFreeMail(sender.host) && !isNamed(sender, mail))
      .map(({ domain, location }) => ({ evidence: domain, location, weight }));
  },

  describe: (domain, quote) =>
    `Neither its name nor its text has anything to do with the sender’s domain, ${quote(domain)}`,
};
