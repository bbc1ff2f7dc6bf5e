import { headerOf, isOurForward } from '../../mails.ts';
import { isFromFreeMailbox, sendersOf, writesForAnother } from '../../senders.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** One copy went to many strangers, who must not see each other. */
export const hiddenRecipients: Rule<{ isSender: boolean }> = {
  name: 'hidden-recipients',
  weight: WEIGHT.moderate,

  find(mail) {
    // A few pasted headers may lack To.
    if (!mail.relays.length || !mail.text || mail.ours || isOurForward(mail)) return [];
    // A list that writes its own address into From is its own recipient.
    if (mail.isListMail && sendersOf(mail).some(writesForAnother)) return [];
    const senders = new Set(mail.from.map(({ address }) => address.toLowerCase()));
    const addresses = [...(mail.to ?? []), ...(mail.cc ?? [])].flatMap(
      ({ address }) => address.toLowerCase() || [],
    );
    if (addresses.some((address) => !senders.has(address))) return [];
    // Schools and clubs write to their members so too, from their own domain and with no other address for replies.
    const isAnonymous = isFromFreeMailbox(mail) || mail.replyTo.some(({ differs }) => differs);
    const weight = isAnonymous ? WEIGHT.moderate : WEIGHT.weak;
    return [{ evidence: { isSender: addresses.length > 0 }, location: headerOf(mail, 'To'), weight }];
  },

  describe: ({ isSender }) =>
    `It is addressed to ${isSender ? 'its own sender' : 'nobody'}, so its real recipients are hidden`,
};
