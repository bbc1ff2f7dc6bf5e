import { type Rule, strongestOf, WEIGHT } from '../rule.ts';
import { hasTrait } from './traits.ts';

const PAGE = /\.(?:[sx]?html?|mht(?:ml)?|svg)$/i;
/** Apple Mail and list servers make attachments of a mail's own text, under these names. */
const PIECE_OF_BODY = /^(?:ATT\d+|attachment(?:-\d+)?|part\d+|message)\.html?$/i;
/** One more version of the body, which has no name and loads its mail program's script. */
const AMP_VERSION = 'text/x-amp-html';

/** An attached web page opens in the browser with no address to check. With a script, it becomes what it is only then. */
export const attachedPage: Rule<{ name: string; isActive: boolean }> = {
  name: 'attached-page',
  weight: WEIGHT.moderate,

  find: ({ attachments }) =>
    strongestOf(
      attachments
        .filter(({ name }) => name !== AMP_VERSION)
        .flatMap((file) => {
          const isActive = hasTrait(file, 'script') || hasTrait(file, 'redirect');
          if (!isActive && (!PAGE.test(file.name) || PIECE_OF_BODY.test(file.name))) return [];
          const weight = isActive ? WEIGHT.strong : WEIGHT.moderate;
          return { evidence: { name: file.location.name, isActive }, location: file.location, weight };
        }),
    ),

  describe: ({ name, isActive }, quote) =>
    isActive
      ? `A page in the attached ${quote(name)} runs a script, or leads on by itself`
      : `The attached ${quote(name)} opens in the browser, as a page that no filter of links has seen`,
};
