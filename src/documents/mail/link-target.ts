import { defang } from '../../text/refang.ts';
import { revealed } from '../../text/reveal.ts';
import { destinationsOf, maskingGatewayOf } from './links.ts';

const MAX_TARGET = 2000;

/** Of a `data:` address, only the media type is worth reading. */
const DATA_CONTENT = /(?<=^data:[^;,]{0,100})[;,].*/is;
/** These lead to no host, even if they name one. */
const RUNS_IN_PLACE = /^(?:javascript|vbscript|data):/i;

export const shortened = (text: string, max: number) => (text.length > max ? `${text.slice(0, max)}…` : text);

/** Where a link leads, with gateways' wrappers gone, in a form that cannot be clicked. */
export function describeTarget(href: string, findDestinations = destinationsOf): string {
  const destinations = RUNS_IN_PLACE.test(href) ? [] : findDestinations(href);
  const steps = destinations.length ? destinations : [href.replace(DATA_CONTENT, '')];
  const gap = maskingGatewayOf(href) ? ', path unknown' : '';
  return revealed(steps.map((step) => defang(shortened(step, MAX_TARGET))).join(' → ')) + gap;
}
