import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { revealed } from '../../../text/reveal.ts';
import { describeFolded, describeOwnAssessment } from '../../../triage/assessment-words.ts';
import { describeBriefly } from '../../../triage/describe.ts';
import { leadingSigns } from '../../../triage/leading-signs.ts';
import type { Sign } from '../../../triage/signs/rule.ts';
import { describeSign } from '../../../triage/signs/signs.ts';
import type { RankedMail, Triage } from '../../../triage/triage.ts';

const MAX_SIGNS = 2;

export const subjectOf = ({ mail }: RankedMail) => revealed(mail.subject || '(no subject)');

export const regionName = (ranked: RankedMail) => `Mail ${ranked.number + 1}: ${subjectOf(ranked)}`;

interface Props {
  mails: RankedMail[];
  triage: Triage;
  startsOpen: boolean;
  factsOf(ranked: RankedMail): ComponentChildren;
}

// The spaces keep a line's words apart when it is copied.

const Signs = ({ signs }: { signs: Sign[] }) => (
  <>
    {signs.map((sign, index) => (
      <div key={index} class="sign">
        {' '}
        {describeSign(sign, revealed)}{' '}
      </div>
    ))}
  </>
);

const Standing = ({ ranked }: { ranked: RankedMail }) => (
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

function ListedMail({ ranked, triage, startsOpen, factsOf }: Omit<Props, 'mails'> & { ranked: RankedMail }) {
  const open = useSignal(startsOpen);
  const { mail } = ranked;
  const signs = mail.isWrapper ? [] : ranked.signs;
  const leading = leadingSigns({ ...ranked, signs }, MAX_SIGNS);
  const folded = signs.filter((sign) => !leading.includes(sign));
  return (
    <details
      open={open.value}
      onToggle={({ currentTarget }) => {
        open.value = currentTarget.open;
      }}
    >
      <summary class="mail-line">
        {' '}
        <b>{subjectOf(ranked)}</b>
        {!mail.isWrapper && <Standing ranked={ranked} />}
        <div class="quiet">
          {describeBriefly(mail, revealed)} · {mail.location.path}
          {folded.length > 0 && !open.value && ` · ${describeFolded(folded, leading.length)}`}
        </div>
        <Signs signs={leading} />
        {triage.notesOn(ranked, revealed).map((note) => (
          <div key={note} class="quiet">
            {note}{' '}
          </div>
        ))}
      </summary>
      {open.value && (
        <div class="unfolded">
          <Signs signs={folded} />
          {factsOf(ranked)}
        </div>
      )}
    </details>
  );
}

/** A mail's card is only drawn while it is open, so that hundreds cost little. */
export const MailList = ({ mails, ...rest }: Props) => (
  <ol class={rest.startsOpen ? 'mail-list' : 'mail-list long'}>
    {mails.map((ranked) => (
      <li key={ranked.number}>
        <section aria-label={regionName(ranked)}>
          <ListedMail ranked={ranked} {...rest} />
        </section>
      </li>
    ))}
  </ol>
);
