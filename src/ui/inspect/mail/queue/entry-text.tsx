import { counted } from '../../../../observables/words.ts';
import { revealed } from '../../../../text/reveal.ts';
import { assessmentNotes } from '../../../../triage/assessment-notes.ts';
import { type AudienceOf, peopleIn } from '../../../../triage/campaign/audience.ts';
import { describeReasons } from '../../../../triage/campaigns.ts';
import type { QueueEntry } from '../../../../triage/queue.ts';
import { Standing, subjectOf } from '../mail-words.tsx';
import { addressOf, describePeople, leadingSignOf } from './entry-words.ts';

/** It is cut to one line, so that a verdict moves nothing. The chosen entry's cards have it whole. */
const Line = ({ text, kind = 'quiet' }: { text?: string; kind?: string }) =>
  text && (
    <span class={`line ${kind}`} title={text}>
      {text}{' '}
    </span>
  );

interface Props {
  entry: QueueEntry;
  audienceOf: AudienceOf;
  resolution?: string;
}

export function EntryText({ entry: { worst, mails, campaign, parentId }, audienceOf, resolution }: Props) {
  const { mail } = worst;
  const subject = subjectOf(worst);
  // Copies differ most in who got them.
  const who = parentId ? describePeople(peopleIn([audienceOf(mail)])) : addressOf(worst);
  return (
    <>
      <span class="entry-head">
        {parentId && <span class="unseen">In the campaign: </span>}
        <b class="line" title={subject}>
          {subject}
        </b>{' '}
        {resolution && (
          <span class="resolution" data-resolution={resolution}>
            <span class="unseen">Resolution: </span>
            {resolution}{' '}
          </span>
        )}
      </span>
      <Line text={campaign ? who : `${who} · ${mail.location.path}`} />
      <Standing ranked={worst} />
      {!parentId && <Line text={leadingSignOf(worst)} kind="" />}
      {campaign ? (
        <>
          <span class="line quiet" title={describeReasons(campaign, revealed).join('\n')}>
            <span class="copies">{counted(mails.length, 'mail')}</span>{' '}
            {describeReasons(campaign, revealed)[0]}{' '}
          </span>
          <Line text={describePeople(campaign.people)} />
        </>
      ) : (
        !parentId && <Line text={assessmentNotes(worst, revealed).join(' ')} />
      )}
    </>
  );
}
