import { hostOfDestination } from '../../../text/grammar.ts';
import { domainOf } from '../../domains.ts';
import { isInThread } from '../../headers.ts';
import { bodyOf } from '../../mails.ts';
import { sendersOf } from '../../senders.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** Search engines and advertising networks pass a visitor on to any address. */
const REDIRECTOR =
  /^(?:google|googleadservices|doubleclick|bing|baidu|yandex|ampproject|youtube|tiktok|vk)\./;

/** A link goes by way of a trusted site, so that the reader and filters see that site's name. */
export const openRedirect: Rule<{ through: string; host: string }> = {
  name: 'open-redirect',
  weight: WEIGHT.moderate,

  find(mail) {
    // Gmail puts its redirect into what its users quote, and Google Calendar into every invitation.
    if (isInThread(mail) || mail.attachments.some(({ name }) => /\.ics$|calendar/i.test(name))) return [];
    const isRedirector = (host: string) => REDIRECTOR.test(domainOf(mail, host) ?? '');
    const senders = sendersOf(mail);
    if (senders.some(({ host }) => isRedirector(host))) return [];
    for (const { urls } of mail.content?.links ?? []) {
      if (urls.length < 2) continue;
      const [through = '', host] = urls.map(hostOfDestination);
      if (!host || !isRedirector(through) || isRedirector(host)) continue;
      if (senders.every(({ domain }) => domain !== domainOf(mail, host))) {
        return [{ evidence: { through, host }, location: bodyOf(mail) }];
      }
    }
    return [];
  },

  describe: ({ through, host }, quote) =>
    `A link goes by way of ${quote(through)} to ${quote(describeHost(host))}`,
};
