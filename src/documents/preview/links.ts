import { defang } from '../../text/refang.ts';
import { revealed } from '../../text/reveal.ts';
import { destinationsOf, maskingGatewayOf } from '../mail/links.ts';
import type { PreviewLink } from './prepared.ts';

const MAX_LABEL = 100;
const MAX_TARGET = 2000;

/** Of a `data:` address, only the media type is worth reading. */
const DATA_CONTENT = /(?<=^data:[^;,]{0,100})[;,].*/is;
/** These lead to no host, even if they name one. */
const RUNS_IN_PLACE = /^(?:javascript|vbscript|data):/i;

const shortened = (text: string, max: number) => (text.length > max ? `${text.slice(0, max)}…` : text);

/** Where a link leads, with gateways' wrappers gone, in a form that cannot be clicked. */
function describeTarget(href: string): string {
  const destinations = RUNS_IN_PLACE.test(href) ? [] : destinationsOf(href);
  const steps = destinations.length ? destinations : [href.replace(DATA_CONTENT, '')];
  const gap = maskingGatewayOf(href) ? ', path unknown' : '';
  return revealed(steps.map((step) => defang(shortened(step, MAX_TARGET))).join(' → ')) + gap;
}

/** `label` is the link's text as it was written. */
export function describeLink({ label, href }: { label: string; href: string }): PreviewLink {
  const tidy = shortened(label.replace(/\s+/g, ' ').trim(), MAX_LABEL);
  return { label: revealed(defang(tidy)), target: describeTarget(href) };
}
