import { isInThread } from '../../headers.ts';
import { bodyLinksOf, linksLeadElsewhere } from '../../links.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** A company's mail leads to the company. A person shares a link as it is, and not behind words or a picture. */
export const linksElsewhere: Rule<string> = {
  name: 'links-elsewhere',
  weight: WEIGHT.weak,

  find(mail) {
    const [first] = bodyLinksOf(mail);
    const hasButton = mail.content?.links.some(({ text }) => !/:\/\/|^www\./.test(text));
    if (!first || !hasButton || isInThread(mail) || !linksLeadElsewhere(mail)) return [];
    return [{ evidence: first.host, location: first.location }];
  },

  describe: (host, quote) =>
    `No link leads to the sender’s domain: the first goes to ${quote(describeHost(host))}`,
};
