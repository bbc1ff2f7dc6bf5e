import './mail.css';
import { useSignal } from '@preact/signals';
import type { MailInDocument } from '../../../documents/mails.ts';
import { revealed } from '../../../documents/part.ts';
import { gistOf } from '../../../investigation/mail/describe.ts';
import type { Assessments } from '../../../observables/assessment.ts';
import { counted } from '../../../observables/words.ts';
import { MailFacts } from './mail-facts.tsx';

/** More mails than this are a list, whose cards open one by one. */
const MOST_CARDS = 3;

const subjectOf = ({ subject }: MailInDocument) => revealed(subject ?? '(no subject)');

const regionName = (mail: MailInDocument, index: number) => `Mail ${index + 1}: ${subjectOf(mail)}`;

function ListedMail({ mail, assessments }: { mail: MailInDocument; assessments: Assessments }) {
  const open = useSignal(false);
  return (
    <details
      onToggle={({ currentTarget }) => {
        open.value = currentTarget.open;
      }}
    >
      <summary>
        <b>{subjectOf(mail)}</b>
        <div class="quiet">
          {gistOf(mail, revealed)} · {mail.place}
        </div>
      </summary>
      {open.value && <MailFacts mail={mail} assessments={assessments} />}
    </details>
  );
}

/** Facts, and no score. */
export function MailCards({ mails, assessments }: { mails: MailInDocument[]; assessments: Assessments }) {
  if (mails.length > MOST_CARDS) {
    return (
      <div class="card mail mailbox">
        <h2>{counted(mails.length, 'mail')}</h2>
        {mails.map((mail, index) => (
          <section key={index} aria-label={regionName(mail, index)}>
            <ListedMail mail={mail} assessments={assessments} />
          </section>
        ))}
      </div>
    );
  }
  return (
    <>
      {mails.map((mail, index) => (
        <section key={index} class="card mail" aria-label={regionName(mail, index)}>
          <h2>{subjectOf(mail)}</h2>
          <p class="quiet">{mail.place}</p>
          <MailFacts mail={mail} assessments={assessments} />
        </section>
      ))}
    </>
  );
}
