import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** Casinos that no one signed up for pay spammers for each new player. */
export const gambling = lureRule({
  name: 'gambling',
  says: 'It offers a casino’s bonus',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong],
  phrases: `
    casino*|cassino*, free|gratis|gratuit* spins, freispiele*, rodadas|giros|tiradas grátis, tours gratuits
    no deposit, deposit bonus, willkommensbonus|welkomstbonus, jackpot*
  `,
});
