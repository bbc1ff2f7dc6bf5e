import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** A false boss first finds out who will answer, and keeps them from ringing back. */
export const secretFavour = lureRule({
  name: 'secret-favour',
  says: 'It asks for a quiet favour',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong],
  phrases: `
    are you available|at-your-desk, quick|urgent|small favor|favour|task, i-am|i-m in a meeting|conference
    can-t|cannot talk|take-calls, keep this|it confidential|between-us|discreet, your cell|mobile|whatsapp|personal … number
  `,
});
