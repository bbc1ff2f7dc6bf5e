import { isInThread } from '../../headers.ts';
import { headerOf } from '../../mails.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const REPLY = /^\W{0,9}(re|aw|res|sv)\s?:/i;

/** "Re:" makes a stranger's mail look like part of a conversation. */
export const falseReply: Rule<string> = {
  name: 'false-reply',
  weight: WEIGHT.weak,

  find(mail) {
    const prefix = REPLY.exec(mail.subject ?? '')?.[1];
    if (!prefix || !mail.relays.length || !mail.text || mail.ours || isInThread(mail)) return [];
    return [{ evidence: `${prefix}:`, location: headerOf(mail, 'Subject') }];
  },

  describe: (prefix, quote) =>
    `The subject begins with ${quote(prefix)}, and no header names a mail that it answers`,
};
