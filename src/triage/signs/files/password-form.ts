import { bodyOf } from '../../mails.ts';
import { type Rule, WEIGHT } from '../rule.ts';
import { hasTrait, inAttachments } from './traits.ts';

const findInFiles = inAttachments((file) => hasTrait(file, 'password field'));

/** A sign-in page that comes with the mail has no address for a filter to block. */
export const passwordForm: Rule<string | undefined> = {
  name: 'password-form',
  weight: WEIGHT.decisive,

  find: (mail) =>
    mail.content?.asksForPassword ? [{ evidence: undefined, location: bodyOf(mail) }] : findInFiles(mail),

  describe: (name, quote) =>
    `${name ? `A page in the attached ${quote(name)}` : 'The mail itself'} asks for a password`,
};
