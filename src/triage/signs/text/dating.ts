import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** Strangers who want to meet lead to paid sites and romance fraud. */
export const dating = lureRule({
  name: 'dating',
  says: 'It offers dates or sex',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong],
  phrases: `
    hot|sexy|naked|nude|horny|lonely|single|local|ukrainian|russian|asian girl*|women|singles|ladies|milf*|beauties|wives
    hookup*, dating site|profile, wants to meet|chat-with you, my … nude|naked|private|naughty photos|pics|pictures, sex … partner*|date*|tonight|chat, meet … singles|women
    frauen|singles|mädchen … nähe|treffen|kennenlernen, geile*|nackte*|fick*, ukrainische* frau*|mädchen|schönheit*, private nachricht
    filles|femmes|beautés … ukrainiennes|célibataires|russes, oekraïens* meisje*|vrouw*, ragazz* ucrain*, mujeres|mulheres solteras|solteiras
  `,
});
