import { memoize } from '../../text/memoize.ts';
import { type ParsedHtml, parseHtml, resolve } from '../text-files/html.ts';
import { describeTarget } from './link-target.ts';
import { type DestinationsOf, destinationsOf } from './links.ts';
import { collectText } from './readable.ts';
import { collectShown, type Shown } from './shown.ts';

/** All that is needed of a mail's HTML. */
export interface Page extends ParsedHtml {
  source: string;
  shown: Shown;
  /** As a reader sees it. */
  asText(): string;
  /** With each link's target after it. */
  asTextWithTargets(destinations?: DestinationsOf): string;
}

/** In one walk. */
export function readPage(source: string): Page {
  const shown = collectShown();
  const text = collectText();
  const parsed = parseHtml(source, [shown, text]);
  return {
    ...parsed,
    source,
    shown: shown.result(),
    asText: () => text.result(),
    asTextWithTargets: (destinations = destinationsOf) =>
      text.result(memoize((href) => describeTarget(resolve(href, parsed.base), destinations))),
  };
}
