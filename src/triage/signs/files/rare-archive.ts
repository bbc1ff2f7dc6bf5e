import { type Rule, WEIGHT } from '../rule.ts';
import { inAttachments } from './traits.ts';

const RARE_ARCHIVE = /\.(?:rar|r\d\d|7z|ace|arj|cab|lzh|uue|z|001)$/i;

/** Malware is packed in formats that fewer scanners open, and that this app does not read. */
export const rareArchive: Rule<string> = {
  name: 'rare-archive',
  weight: WEIGHT.moderate,

  find: inAttachments(({ name }) => RARE_ARCHIVE.test(name)),

  describe: (name, quote) => `The attached ${quote(name)} is an archive of a kind that few scanners open`,
};
