import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** A short deadline keeps the reader from asking anyone. */
export const urgency = lureRule({
  name: 'urgency',
  says: 'It presses for haste',
  weights: [WEIGHT.weak],
  phrases: `
    within 24|48|72|12 hours, immediate action|attention, urgent|urgently, action required|needed, failure to … result|will
    innerhalb|in … 24|48 stunden, dringend*, sous|dans 24|48 h|heures, urgente, em|en 24|48 horas, ação necessária, actie vereist
    24|48 時間以内, 至急|緊急
  `,
});
