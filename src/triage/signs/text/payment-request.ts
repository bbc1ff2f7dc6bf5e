import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** What a false boss or supplier asks for: gift cards, a transfer, or money sent to a new account. */
export const paymentRequest = lureRule({
  name: 'payment-request',
  says: 'It asks for a payment or a favour, as a false boss or supplier would',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong],
  phrases: `
    change|update|changed|updated|new … direct-deposit|bank-details|banking-details|bank-account|banking-information|account-details
    bank|banking details|account|information … changed|updated, before the next payroll|pay*, buy|purchase|get|pick-up|need … gift-cards
    urgent*|immediate* … wire|transfer|payment, wire transfer|payment, process … payment|transfer today|urgently|asap
    are you available|around|at-your-desk, quick|urgent|small favor|favour|task, i-am|i-m in a meeting|conference, can-t|cannot talk|take-calls
    keep this confidential|between-us|discreet, your cell|mobile|whatsapp|personal … number, scratch … cards|codes|off
    neue|geänderte bankverbindung, dringende überweisung, nouvelles coordonnées bancaires, nouveau rib, virement urgent
  `,
});
