import './mail.css';
import { useSignal } from '@preact/signals';
import type { VerdictReports } from '../../../observables/verdicts.ts';
import { counted } from '../../../observables/words.ts';
import { revealed } from '../../../text/reveal.ts';
import { describeBriefly } from '../../../triage/describe.ts';
import { MAX_CARDS, type RankedMail } from '../../../triage/ranking.ts';
import { describeSign } from '../../../triage/signs/signs.ts';
import { MailFacts } from './mail-facts.tsx';

const subjectOf = ({ mail }: RankedMail) => revealed(mail.subject ?? '(no subject)');

const regionName = (ranked: RankedMail) => `Mail ${ranked.number + 1}: ${subjectOf(ranked)}`;

const VerdictAndSigns = ({ ranked: { verdict, partial, signs } }: { ranked: RankedMail }) => (
  <div class="standing">
    {' '}
    Worst verdict: <span data-verdict={verdict}>{verdict}</span>
    {partial && <span class="quiet"> (partial)</span>}
    {signs.map((sign, index) => (
      <div key={index} class="flag">
        {' '}
        {describeSign(sign, revealed)}
      </div>
    ))}{' '}
  </div>
);

function ListedMail({ ranked, verdicts }: { ranked: RankedMail; verdicts: VerdictReports }) {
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
          {describeBriefly(ranked.mail, revealed)} · {ranked.mail.location.path}
        </div>
        <VerdictAndSigns ranked={ranked} />
      </summary>
      {open.value && <MailFacts mail={ranked.mail} verdicts={verdicts} />}
    </details>
  );
}

/** Facts, and no score. */
export function MailCards({ mails, verdicts }: { mails: RankedMail[]; verdicts: VerdictReports }) {
  if (mails.length > MAX_CARDS) {
    return (
      <div class="card mail mailbox">
        <h2>{counted(mails.length, 'mail')}, the worst first</h2>
        <div class="lines">
          {mails.map((ranked) => (
            <section key={ranked.number} aria-label={regionName(ranked)}>
              <ListedMail ranked={ranked} verdicts={verdicts} />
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
          {mails.length > 1 && <p class="quiet">{ranked.mail.location.path}</p>}
          {areSeveral && !ranked.mail.isWrapper && <VerdictAndSigns ranked={ranked} />}
          <MailFacts mail={ranked.mail} verdicts={verdicts} />
        </section>
      ))}
    </>
  );
}
