import { inLinks } from '../../links.ts';
import { describeHost } from '../../words.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** What stands before an `@` is a user's name (RFC 3986 §3.2.1). With a dot in it, it passes for the host. */
const FALSE_HOST = /^https?:\/\/([^/?#@]*\.[^/?#@]*)@/i;
/** A mail address that an editor has made into a web link. */
const MISTAKEN_ADDRESS = /^https?:\/\/(?!www\.)[\w.+-]+@[\w.-]+\/?$/i;
const MAX_SHOWN = 40;

/** A link begins with one host's name, and leads to another. */
export const disguisedLink: Rule<{ shown: string; host: string }> = {
  name: 'disguised-link',
  weight: WEIGHT.strong,

  find: inLinks(({ url, host }) => {
    const shown = !MISTAKEN_ADDRESS.test(url) && FALSE_HOST.exec(url)?.[1];
    return shown && { shown: shown.slice(0, MAX_SHOWN), host };
  }),

  describe: ({ shown, host }, quote) =>
    `A link begins with ${quote(shown)}, but by an @ after that it leads to ${quote(describeHost(host))}`,
};
