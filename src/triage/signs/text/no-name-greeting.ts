import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** Who writes to their own customer knows the name. */
export const noNameGreeting = lureRule({
  name: 'no-name-greeting',
  says: 'It greets nobody by name',
  weights: [WEIGHT.weak],
  phrases: `
    dear|hello|attention|attn customer|user|client|member|recipient|sir*|friend|account-holder|valued|email|e-mail|webmail|owner|beneficiary
    sehr geehrte* kunde|kundin, liebe* kunde|kundin, cher|chère client*, estimad* cliente|usuario, prezad*|caro … cliente
    beste|geachte klant, gentile cliente|utente, 尊敬的用户
  `,
});
