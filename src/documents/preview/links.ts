import { defang } from '../../text/refang.ts';
import { revealed } from '../../text/reveal.ts';
import { describeTarget, shortened } from '../mail/link-target.ts';
import type { PreviewLink } from './prepared.ts';

const MAX_LABEL = 100;

/** `label` is the link's text as it was written. */
export function describeLink({ label, href }: { label: string; href: string }): PreviewLink {
  const tidy = shortened(label.replace(/\s+/g, ' ').trim(), MAX_LABEL);
  return { label: revealed(defang(tidy)), target: describeTarget(href) };
}
