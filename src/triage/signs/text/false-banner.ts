import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** A line in the body that imitates the mail program's own notice. */
export const falseBanner = lureRule({
  name: 'false-banner',
  says: 'Its own text vouches for it',
  weights: [WEIGHT.strong],
  phrases: `
    message|email|mail|sender … from a trusted|verified sender|source, sender … been verified, nachricht … vertrauenswürdigen absender
  `,
});
