import type { PreviewLink } from '../../../../documents/preview/prepared.ts';
import { counted, inFigures } from '../../../../observables/words.ts';

const MAX_LINKS_LISTED = 200;

/** It stands outside the frame, where the mail's styles cannot hide or cover a target. */
export function LinkList({ links }: { links: PreviewLink[] }) {
  const distinct = [...new Map(links.map((link) => [`${link.label}\n${link.target}`, link])).values()];
  if (!distinct.length) return null;
  const rest = distinct.length - MAX_LINKS_LISTED;
  return (
    <>
      <h3>{counted(distinct.length, 'link')}</h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul class="plain link-targets" aria-label="Links and their targets" tabIndex={0}>
        {distinct.slice(0, MAX_LINKS_LISTED).map(({ label, target }, index) => (
          <li key={index}>
            {label !== target && <bdi>{label || '[no text]'} </bdi>}
            <code>{target} </code>
          </li>
        ))}
        {rest > 0 && <li class="quiet">Show text has the other {inFigures(rest)}.</li>}
      </ul>
    </>
  );
}
