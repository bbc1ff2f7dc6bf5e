import { type Rule, WEIGHT } from '../rule.ts';
import { hasTrait, inAttachments } from './traits.ts';

/** A password keeps scanners out. Banks lock their statements too. */
export const lockedFile: Rule<string> = {
  name: 'locked-file',
  weight: WEIGHT.moderate,

  find: inAttachments((file) => hasTrait(file, 'locked')),

  describe: (name, quote) =>
    `The attached ${quote(name)} is locked with a password, which keeps scanners out`,
};
