import { type Rule, WEIGHT } from '../rule.ts';
import { hasTrait } from './traits.ts';

const MADE_FOR_MACROS = /\.(?:do[ct]m|xl[sta]m|xla|p[op]tm|pp[sa]m)$/i;

/** A macro is a program inside a document. */
export const macroDocument: Rule<{ name: string; wasSeen: boolean }> = {
  name: 'macro-document',
  weight: WEIGHT.strong,

  find({ attachments }) {
    const seen = attachments.find((file) => hasTrait(file, 'macros'));
    const file =
      seen ??
      attachments.flatMap((one) => [one, ...one.members]).find(({ name }) => MADE_FOR_MACROS.test(name));
    return file ? [{ evidence: { name: file.location.name, wasSeen: !!seen }, location: file.location }] : [];
  },

  describe: ({ name, wasSeen }, quote) =>
    `The attached ${quote(name)} ${wasSeen ? 'has macros' : 'is of a type that is made for macros'}`,
};
