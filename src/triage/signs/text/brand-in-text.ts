import { LINK } from '../../../text/grammar.ts';
import { isInThread } from '../../headers.ts';
import { bodyLinksOf, hasFewLinks } from '../../links.ts';
import { belongsTo, brandAmong } from '../../lists/brands.ts';
import { bodyOf } from '../../mails.ts';
import { sendersOf } from '../../senders.ts';
import { isWrittenByUs } from '../../standing.ts';
import { shownTextOf } from '../../wording/mail-wording.ts';
import { toWords } from '../../wording/words.ts';
import { type Rule, WEIGHT } from '../rule.ts';
import { brandClaimedBy } from '../sender/borrowed-brand.ts';

/** Where a letterhead stands. */
const HEAD_LENGTH = 40;
const MAX_SUBJECT = 200;
const COPYRIGHT = /(?:©|copyright)[\s\d,©–-]{0,15}(.{3,25})/i;

/** It speaks for a well-known brand where the name does not, and neither comes from that brand nor leads there. */
export const brandInText: Rule<string> = {
  name: 'brand-in-text',
  weight: WEIGHT.weak,

  find(mail) {
    const [senders, links] = [sendersOf(mail), bodyLinksOf(mail)];
    if (
      isInThread(mail) ||
      isWrittenByUs(mail) ||
      (links.length && !hasFewLinks(mail)) ||
      senders.some(brandClaimedBy)
    )
      return [];
    const text = shownTextOf(mail);
    const places = [
      COPYRIGHT.exec(text)?.[1],
      mail.subject?.slice(0, MAX_SUBJECT),
      text.slice(0, HEAD_LENGTH).replace(LINK, ''),
    ];
    const brand = places
      .flatMap((place = '') => brandAmong(toWords(place).split(' '))?.brand ?? [])
      .find(
        (brand) =>
          !brand.isAmbiguous &&
          ![...senders, ...links].some(
            (one) => belongsTo(brand, one) || one.host.split('.').includes(brand.key),
          ),
      );
    return brand ? [{ evidence: brand.name, location: bodyOf(mail) }] : [];
  },

  describe: (brand) =>
    `It names ${brand} in its subject, heading or copyright line, and neither comes from there nor links there`,
};
