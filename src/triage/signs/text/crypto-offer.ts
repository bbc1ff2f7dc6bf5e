import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** Free coins, to make the reader connect a wallet or give away its keys. */
export const cryptoOffer = lureRule({
  name: 'crypto-offer',
  says: 'It offers cryptocurrency, or asks for a wallet',
  weights: [WEIGHT.moderate, WEIGHT.strong],
  phrases: `
    airdrop*, claim … token*|nft*|btc|eth|usdt|xrp|bnb|coins|allocation, token allocation|distribution|redistribution|presale
    connect|verify|validate|restore|secure|update|sync … wallet, seed|recovery|secret phrase, kyc verification
    bitcoin|btc|crypto … payout|earning*|mining|profit*|balance|withdraw*|giveaway, earned|won|received … bitcoin*|btc|usdt
    staking rewards, crypto*|bitcoin|asset* recovery, withdraw your funds|assets|earnings|balance, bitcoin … auszahlung|guthaben|konto
  `,
});
