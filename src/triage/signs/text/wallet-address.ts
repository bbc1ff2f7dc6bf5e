import { walletsOf } from '../../contacts.ts';
import { bodyOf } from '../../mails.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** A payment to a wallet cannot be traced to a person, or called back. */
export const walletAddress: Rule<string> = {
  name: 'wallet-address',
  weight: WEIGHT.moderate,

  find: (mail) =>
    walletsOf(mail)
      .slice(0, 1)
      .map((wallet) => ({ evidence: wallet, location: bodyOf(mail) })),

  describe: (wallet, quote) => `It gives a cryptocurrency wallet’s address, ${quote(wallet)}`,
};
