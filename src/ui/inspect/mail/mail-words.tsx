import { revealed } from '../../../text/reveal.ts';
import { describeOwnAssessment } from '../../../triage/assessment-words.ts';
import type { MailWithSigns, RankedMail } from '../../../triage/triage.ts';

export const subjectOf = ({ mail }: MailWithSigns) => revealed(mail.subject || '(no subject)');

export const regionName = (one: MailWithSigns) => `Mail ${one.number + 1}: ${subjectOf(one)}`;

/** The worst verdict and the assessment. The spaces keep its words apart when it is copied. */
export const Standing = ({ ranked }: { ranked: RankedMail }) => (
  <span class="standing">
    {' '}
    {ranked.verdict !== 'Not checked' && (
      <span>
        <span class="unseen">Worst verdict: </span>
        <span data-verdict={ranked.verdict}>{ranked.verdict}</span>
        {ranked.partial && <span class="quiet"> (partial)</span>}{' '}
      </span>
    )}
    <span data-assessment={ranked.assessment}>{describeOwnAssessment(ranked)}</span>{' '}
  </span>
);
