import './mail.css';
import { useSignal } from '@preact/signals';
import type { Assessments } from '../../../observables/verdicts.ts';
import { counted } from '../../../observables/words.ts';
import { revealed } from '../../../text/reveal.ts';
import { gistOf } from '../../../triage/describe.ts';
import { MAX_CARDS, type RankedMail } from '../../../triage/ranking.ts';
import { MailFacts } from './mail-facts.tsx';

const subjectOf = ({ mail }: RankedMail) => revealed(mail.subject ?? '(no subject)');

const regionName = (ranked: RankedMail) => `Mail ${ranked.number + 1}: ${subjectOf(ranked)}`;

const Standing = ({ ranked: { verdict, partial, signs } }: { ranked: RankedMail }) => (
  <div class="standing">
    {' '}
    Worst verdict: <span data-verdict={verdict}>{verdict}</span>
    {partial && <span class="quiet"> (partial)</span>}
    {signs.map((sign, index) => (
      <div key={index} class="flag">
        {' '}
        {sign}
      </div>
    ))}{' '}
  </div>
);

function ListedMail({ ranked, assessments }: { ranked: RankedMail; assessments: Assessments }) {
  const open = useSignal(false);
  return (
    <details
      onToggle={({ currentTarget }) => {
        open.value = currentTarget.open;
      }}
    >
      <summary>
        <b>{subjectOf(ranked)}</b>{' '}
        <div class="quiet">
          {gistOf(ranked.mail, revealed)} · {ranked.mail.place}
        </div>
        <Standing ranked={ranked} />
      </summary>
      {open.value && <MailFacts mail={ranked.mail} assessments={assessments} />}
    </details>
  );
}

/** Facts, and no score. */
export function MailCards({ mails, assessments }: { mails: RankedMail[]; assessments: Assessments }) {
  if (mails.length > MAX_CARDS) {
    return (
      <div class="card mail mailbox">
        <h2>{counted(mails.length, 'mail')}, the worst first</h2>
        <div class="lines">
          {mails.map((ranked) => (
            <section key={ranked.number} aria-label={regionName(ranked)}>
              <ListedMail ranked={ranked} assessments={assessments} />
            </section>
          ))}
        </div>
      </div>
    );
  }
  // For one mail, the answer above says this already.
  const areSeveral = mails.filter(({ mail }) => !mail.isWrapper).length > 1;
  return (
    <>
      {mails.map((ranked) => (
        <section key={ranked.number} class="card mail" aria-label={regionName(ranked)}>
          <h2>{subjectOf(ranked)}</h2>
          {mails.length > 1 && <p class="quiet">{ranked.mail.place}</p>}
          {areSeveral && !ranked.mail.isWrapper && <Standing ranked={ranked} />}
          <MailFacts mail={ranked.mail} assessments={assessments} />
        </section>
      ))}
    </>
  );
}
