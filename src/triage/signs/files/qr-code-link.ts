import { isUnderAny, LINK } from '../../../text/grammar.ts';
import { hasPassForFrom } from '../../authentication.ts';
import { toDestination } from '../../links.ts';
import { isSocialSite } from '../../lists/shared-services.ts';
import { sendersOf } from '../../senders.ts';
import { describeHost } from '../../words.ts';
import { type Rule, strongestOf, WEIGHT } from '../rule.ts';

/** A QR code takes the reader to a phone, past the gateway's check of links. */
export const qrCodeLink: Rule<string> = {
  name: 'qr-code-link',
  weight: WEIGHT.strong,

  find(mail) {
    // A ticket's code leads to whoever sent it, and a signature's to a profile.
    const expected = [
      ...mail.ownDomains,
      ...(hasPassForFrom(mail) ? sendersOf(mail).map(({ domain }) => domain) : []),
    ];
    const found = mail.fileParts
      .filter(({ part }) => part.kind === 'QR code')
      .flatMap(({ part, location }) =>
        (part.text.match(LINK) ?? []).map((url) => toDestination(mail, url, location)),
      )
      .map(({ host, location }) => ({
        evidence: host,
        location,
        weight: isUnderAny(host, expected) || isSocialSite(host) ? WEIGHT.weak : WEIGHT.strong,
      }));
    return strongestOf(found);
  },

  describe: (host, quote) => `A QR code leads to ${quote(describeHost(host))}`,
};
