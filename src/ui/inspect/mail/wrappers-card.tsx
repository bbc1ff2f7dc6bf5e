import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { counted } from '../../../observables/words.ts';
import { revealed } from '../../../text/reveal.ts';
import { describeBriefly } from '../../../triage/describe.ts';
import type { RankedMail } from '../../../triage/triage.ts';
import { regionName, subjectOf } from './mail-words.tsx';

const MAX_LISTED = 20;

type FactsOf = (wrapper: RankedMail) => ComponentChildren;

/** Its facts are drawn only while it is open. */
function Wrapper({ wrapper, factsOf }: { wrapper: RankedMail; factsOf: FactsOf }) {
  const open = useSignal(false);
  return (
    <section aria-label={regionName(wrapper)}>
      <details
        onToggle={({ currentTarget }) => {
          open.value = currentTarget.open;
        }}
      >
        <summary>
          {subjectOf(wrapper)}{' '}
          <span class="quiet">
            {describeBriefly(wrapper.mail, revealed)} · {wrapper.mail.location.path}{' '}
          </span>
        </summary>
        {open.value && factsOf(wrapper)}
      </details>
    </section>
  );
}

export const WrappersCard = ({ wrappers, factsOf }: { wrappers: RankedMail[]; factsOf: FactsOf }) => (
  <div class="card mail">
    <h2>{counted(wrappers.length, 'wrapper')} of ours, not assessed</h2>
    {wrappers.length > MAX_LISTED ? (
      <p class="quiet">Choose a mail in the queue to see the one around it.</p>
    ) : (
      wrappers.map((wrapper) => <Wrapper key={wrapper.number} wrapper={wrapper} factsOf={factsOf} />)
    )}
  </div>
);
