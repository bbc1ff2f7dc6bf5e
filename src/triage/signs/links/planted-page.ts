import { inLinks } from '../../links.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** Folders of a site's software, in which its owner keeps no page for visitors. */
const SYSTEM_FOLDER = /\/(wp-(?:admin|includes|content)|\.well-known|ipfs)\//i;
const NO_PAGE = /\.(?:png|jpe?g|gif|webp|svg|pdf|docx?|xlsx?|pptx?|mp[34]|ics)(?:$|\?)/i;

/** Phishing pages are planted on other people's neglected sites. */
export const plantedPage: Rule<{ host: string; folder: string }> = {
  name: 'planted-page',
  weight: WEIGHT.moderate,

  find: inLinks(({ url, host }) => {
    const folder = SYSTEM_FOLDER.exec(url)?.[1];
    return folder && !NO_PAGE.test(url) && { host, folder };
  }),

  describe: ({ host, folder }, quote) =>
    `A link leads into the folder ${quote(folder)} of ${quote(host)}, as to a page planted on a hacked site`,
};
