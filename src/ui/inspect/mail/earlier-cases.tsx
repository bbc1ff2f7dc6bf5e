import type { SeenBefore } from '../../../cases/seen-before.ts';
import { formatUtc } from '../../../observables/times.ts';
import { counted } from '../../../observables/words.ts';
import { type Quote, revealed } from '../../../text/reveal.ts';
import { hrefOfCase } from '../../shared/router.ts';
import { Age } from '../results/age.tsx';

const MAX_SHOWN = 3;
const MAX_IN_SUMMARY = 10;

/** For the summary. */
export function describeEarlier({ cases }: SeenBefore, quote: Quote): string[] {
  const lines = cases
    .slice(0, MAX_IN_SUMMARY)
    .map(
      ({ shares, title, resolution, createdAt }) =>
        `Seen before: shares ${shares} with ${quote(title)} of ${formatUtc(createdAt)} (${resolution})`,
    );
  const rest = cases.length - lines.length;
  return rest ? [...lines, `Seen before in ${counted(rest, 'more case')}`] : lines;
}

export function EarlierCases({ seen: { cases } }: { seen: SeenBefore }) {
  const rest = cases.slice(MAX_SHOWN);
  const resolutions = new Set(rest.map(({ resolution }) => resolution));
  return (
    cases.length > 0 && (
      <div>
        {cases.slice(0, MAX_SHOWN).map(({ id, title, shares, resolution, createdAt }) => (
          <p key={id}>
            <b>Seen before:</b> shares {shares} with <a href={hrefOfCase(id)}>{revealed(title)}</a>,{' '}
            {resolution === 'Open' ? 'which is still Open' : `resolved as ${resolution}`}.{' '}
            <Age label="Inspected" since={createdAt} />
          </p>
        ))}
        {rest.length > 0 && (
          <p class="quiet">
            and {counted(rest.length, 'more case')} ({[...resolutions].slice(0, MAX_SHOWN * 2).join('; ')}).{' '}
          </p>
        )}
      </div>
    )
  );
}
