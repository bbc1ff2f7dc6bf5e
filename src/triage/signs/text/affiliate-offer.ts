import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** Spammers are paid for each reader whom they bring to an insurer, a lender or a builder. */
export const affiliateOffer = lureRule({
  name: 'affiliate-offer',
  says: 'It reads like a paid mailing for someone else’s offer',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong],
  phrases: `
    the advertiser, this is|email-is an advertisement, affiliate, third party offer*|advertis*, or by writing to
    free|no-obligation quote*|estimate*|inspection, homeowners|seniors|drivers|veterans … qualify|eligible|save|overpaying
    auto|car|life|burial insurance … rate*|quote*|coverage, home|auto|vehicle warranty, debt|tax relief, cash offer, timeshare
    cut|slash|lower … electric*|energy|power bill*, flying off the shelves, selling out … fast, 50|60|70|75|80|90 off … today-only
  `,
});
