import { isInThread } from '../../headers.ts';
import { bodyLinksOf } from '../../links.ts';
import { bodyOf } from '../../mails.ts';
import { hasHardlyAnyText } from '../../wording/mail-wording.ts';
import { documentOnly } from '../files/document-only.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** A shop's catalogue in pictures has many links. */
const MAX_LINKS = 5;

/** A message in a picture cannot be read by filters. */
export const picturesOnly: Rule<null> = {
  name: 'pictures-only',
  weight: WEIGHT.moderate,

  find(mail) {
    const links = bodyLinksOf(mail).length;
    const isPicture = !!mail.content?.pictureCount && hasHardlyAnyText(mail) && !isInThread(mail);
    // Beside an attached document, the picture is a logo. That case has a sign of its own.
    if (documentOnly.find(mail).length) return [];
    // With no link, it may be someone's photo.
    const weight = links ? WEIGHT.moderate : WEIGHT.weak;
    return isPicture && links <= MAX_LINKS ? [{ evidence: null, location: bodyOf(mail), weight }] : [];
  },

  describe: () => 'It says what it has to say in pictures, with hardly any text',
};
