import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** What a false boss asks for: money that cannot be called back, before anyone asks why. */
export const paymentRequest = lureRule({
  name: 'payment-request',
  says: 'It asks for gift cards or a quick transfer',
  weights: [WEIGHT.moderate, WEIGHT.strong, WEIGHT.decisive],
  phrases: `
    you|please|kindly … buy|purchase|pick-up|get-me|get-some … gift-card|gift-cards, need … gift-cards … today|now|for
    photo*|picture* of the codes, scratch the back|cards|codes
    urgent|immediate|same-day wire|transfer, process|initiate|send|arrange|make a|an|the … wire|bank-transfer
    process … payment|transfer today|urgently|asap, dringende überweisung, virement urgent, transferencia urgente
  `,
});
