import { type Rule, WEIGHT } from '../rule.ts';
import { hasTrait, inAttachments } from './traits.ts';

const MADE_FOR_MACROS = /\.(?:do[ct]m|xl[sta]m|xla|p[op]tm|pp[sa]m)$/i;

/** A macro is a program inside a document. */
export const macroDocument: Rule<string> = {
  name: 'macro-document',
  weight: WEIGHT.strong,

  find: inAttachments(
    (file) =>
      hasTrait(file, 'macros') || [file, ...file.members].some(({ name }) => MADE_FOR_MACROS.test(name)),
  ),

  describe: (name, quote) => `The attached ${quote(name)} has macros, or a document of a type made for them`,
};
