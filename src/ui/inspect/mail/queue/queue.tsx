import './queue.css';
import { type ComponentChildren, Fragment } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { CoveredCase } from '../../../../cases/coverage.ts';
import { counted, inFigures } from '../../../../observables/words.ts';
import { createAudienceOf } from '../../../../triage/campaign/audience.ts';
import type { Campaign } from '../../../../triage/campaigns.ts';
import { mailIdOf, type QueueEntry, queueOf } from '../../../../triage/queue.ts';
import { withoutWrappers } from '../../../../triage/ranking.ts';
import { ExportMails } from '../export-mails.tsx';
import { MAX_CARDS } from '../mail-cards.tsx';
import { EntryList } from './entry-list.tsx';
import { countResolved, type ResolutionOf } from './entry-words.ts';
import { queueStateOf } from './queue-state.ts';
import { useBeforePaint } from './use-before-paint.ts';
import { useCampaigns } from './use-entries.ts';

interface Props {
  /** The whole case. */
  state: CoveredCase;
  /** Of a stored case. */
  caseId?: string;
  resolutionOf?: ResolutionOf;
  /** Draws the chosen mails, anew for each choice. The ids are absent for the whole case. */
  children(mailIds?: string[]): ComponentChildren;
}

function describeGrouping(mailCount: number, campaigns?: Campaign[]): string {
  if (!campaigns) return 'Looking for campaigns…';
  if (!campaigns.length) return 'No campaigns found';
  const single = campaigns.reduce((left, { mails }) => left - mails.length, mailCount);
  return counted(campaigns.length, 'campaign') + (single ? ` and ${counted(single, 'single mail')}` : '');
}

function QueueBeside({ state, caseId, resolutionOf, children }: Props) {
  const { triage } = state;
  const queue = queueStateOf(triage, caseId);
  const campaigns = useCampaigns(triage);
  const audienceOf = useMemo(() => createAudienceOf(triage.mails.map(({ mail }) => mail)), [triage]);
  const mails = useMemo(() => withoutWrappers(triage.rank(state)), [state]);
  const entries = useMemo(() => (campaigns ? queueOf(mails, campaigns) : []), [mails, campaigns]);
  const chosen = entries.find(({ id }) => id === queue.chosenId.value);
  // In reading order, and the same array whatever the verdicts are.
  const mailIds = useMemo(
    () => chosen && (chosen.campaign ?? chosen).mails.map(mailIdOf),
    [chosen?.id, triage],
  );
  const chosenMails = chosen?.mails ?? mails;
  const withCards = chosenMails.length <= MAX_CARDS ? chosenMails.map(mailIdOf) : [];
  const resolved = resolutionOf && countResolved(mails, resolutionOf);

  // The answer of a new choice must not begin above the screen.
  const layout = useRef<HTMLDivElement>(null);
  useBeforePaint(() => {
    if (layout.current && layout.current.getBoundingClientRect().top < 0) layout.current.scrollIntoView();
  }, [chosen?.id]);

  return (
    <div class="queue-layout" ref={layout}>
      <section class="card queue" aria-label="Queue">
        <div class="queue-head">
          <div class="row">
            <h2>Queue</h2>
            <ExportMails state={state} resolutionOf={resolutionOf} />
          </div>
          {resolved !== undefined && (
            <p class="row quiet">
              {inFigures(resolved)} of {inFigures(mails.length)} resolved
              <progress aria-hidden="true" value={resolved} max={mails.length} />
            </p>
          )}
        </div>
        <EntryList
          entries={entries}
          queue={queue}
          chosen={chosen}
          hasCard={({ id }: QueueEntry) => withCards.includes(id)}
          audienceOf={audienceOf}
          resolutionOf={resolutionOf}
        >
          <b class="line">All {counted(mails.length, 'mail')} </b>
          <span class="line quiet">{describeGrouping(mails.length, campaigns)}</span>
        </EntryList>
        <p class="keys quiet">The worst first. ↑ ↓ move, ← → fold.</p>
      </section>
      <div class="stack">
        <Fragment key={chosen?.id}>{children(mailIds)}</Fragment>
      </div>
    </div>
  );
}

/** From two mails on, puts the queue beside what is chosen in it. */
export function Queue(props: Props) {
  const hasSeveral = withoutWrappers(props.state.mails).length > 1;
  return hasSeveral ? <QueueBeside {...props} /> : props.children();
}
