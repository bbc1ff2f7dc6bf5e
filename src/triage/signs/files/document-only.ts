import { isInThread } from '../../headers.ts';
import { hasHardlyAnyText } from '../../wording/mail-wording.ts';
import { type Rule, WEIGHT } from '../rule.ts';
import { inAttachments } from './traits.ts';

const DOCUMENT = /\.(?:pdf|docx?|rtf|xlsx?|s?html?|svg|zip|rar|7z|ace|arj|cab|lzh|r\d\d|z)$/i;

/** The lure stands in an attachment, where filters read less. */
export const documentOnly: Rule<string> = {
  name: 'document-only',
  weight: WEIGHT.weak,

  find: inAttachments(
    ({ name }, mail) => DOCUMENT.test(name) && hasHardlyAnyText(mail) && !isInThread(mail) && !mail.ours,
  ),

  describe: (name, quote) => `It has hardly any text, and leaves the rest to the attached ${quote(name)}`,
};
