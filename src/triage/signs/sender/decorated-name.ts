import { inSenders } from '../../senders.ts';
import { type Rule, WEIGHT } from '../rule.ts';

const DECORATION = /\p{Emoji_Presentation}|\ufe0f|[$€%#*!]\B|[$€#]\w|\d{5}|__/u;

/** The name is used as a second subject line, and names nobody. */
export const decoratedName: Rule<string> = {
  name: 'decorated-name',
  weight: WEIGHT.weak,

  find: inSenders(({ name }) => !name.includes('@') && DECORATION.test(name) && name),

  describe: (name, quote) => `The sender’s name is dressed up like a subject line: ${quote(name)}`,
};
