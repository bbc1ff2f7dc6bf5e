import type { Reach } from '../../../cases/report/reach.ts';
import type { ActiveCase } from '../../../investigation/active-case.ts';
import { Searched } from '../deferred/load.ts';

export function Sightings(props: { activeCase: ActiveCase; reach: Reach; now(): number }) {
  const { wasSearched, headline } = props.reach;
  const hasMail = props.activeCase.state.value.mails.length > 0;
  return (
    <section class={wasSearched ? 'card' : 'card unasked'} aria-label="Sightings" id="sightings">
      <h2>Did it reach us?</h2>
      {wasSearched ? (
        <Searched {...props} />
      ) : (
        <p class="quiet">
          {headline} Find sightings looks for the selected rows, or else for what is malicious or suspicious
          {hasMail && ' and the mail’s senders, origin, links and attachments'}.
        </p>
      )}
    </section>
  );
}
