import './mail.css';
import { useSignal } from '@preact/signals';
import { disguiseOf } from '../../../documents/disguise.ts';
import type { Mailbox } from '../../../documents/mail-facts.ts';
import type { MailInDocument } from '../../../documents/mails.ts';
import { revealed } from '../../../documents/part.ts';
import {
  AUTHENTICATION_METHODS,
  describeHost,
  describeMailbox,
  describeOutcomes,
  describeRelay,
} from '../../../investigation/mail-words.ts';
import { observableKey } from '../../../iroh/inspect.ts';
import type { Assessments } from '../../../observables/assessment.ts';
import { hostOfUrl } from '../../../observables/grammar.ts';
import { counted, formatSize } from '../../../observables/words.ts';
import { Facts } from '../../shared/facts.tsx';
import { VerdictLabel } from '../results/row.tsx';

/** More mails than this are a list, whose cards open one by one. */
const MOST_CARDS = 3;

interface Props {
  mail: MailInDocument;
  assessments: Assessments;
}

const subjectOf = ({ subject }: MailInDocument) => revealed(subject ?? '(no subject)');

const regionName = (mail: MailInDocument, index: number) => `Mail ${index + 1}: ${subjectOf(mail)}`;

const mailboxes = (list: Mailbox[]) =>
  list.length > 0 &&
  list.map((mailbox, index) => (
    <div key={index}>
      {describeMailbox(mailbox)} {mailbox.differs && <span class="flag">Its domain differs from From’s</span>}
    </div>
  ));

function resultOf(outcomes: string[]) {
  if (outcomes.includes('fail')) return 'fail';
  return outcomes.length && outcomes.every((outcome) => outcome === 'pass') ? 'pass' : 'other';
}

function MailFacts({ mail, assessments }: Props) {
  const { authentication, relays, misleadingLinks, attachments } = mail;
  const results = AUTHENTICATION_METHODS.map((method) => {
    const outcomes = authentication[method];
    return [
      method.toUpperCase(),
      <span key={method} data-result={resultOf(outcomes)}>
        {' '}
        {describeOutcomes(outcomes)}{' '}
      </span>,
    ];
  });
  return (
    <Facts
      facts={{
        Date: mail.date && revealed(mail.date),
        From: mailboxes(mail.from),
        'Reply-To': mailboxes(mail.replyTo),
        'Return-Path': mailboxes(mail.returnPath),
        ...Object.fromEntries(results),
        'Recorded by': authentication.server && revealed(authentication.server),
        Links: misleadingLinks.length > 0 && (
          <ul class="plain">
            {misleadingLinks.map(({ shownHost, target }) => (
              <li key={shownHost + target}>
                <span class="flag">The text names another host</span> Shows {describeHost(shownHost)}, leads
                to {describeHost(hostOfUrl(target))}
              </li>
            ))}
          </ul>
        ),
        Attachments: attachments.length > 0 && (
          <ul class="plain">
            {attachments.map(({ name, size, sha256 }, index) => (
              <li key={index}>
                <b>{revealed(name)}</b>, {formatSize(size)},{' '}
                <VerdictLabel
                  assessment={assessments.get(observableKey({ type: 'sha256', value: sha256 }))}
                />
                {disguiseOf(name) && <span class="flag"> {disguiseOf(name)}</span>}
                <div class="quiet">
                  <code> SHA-256 {sha256}</code>
                </div>
              </li>
            ))}
          </ul>
        ),
        Relays: relays.length > 0 && (
          <ol>
            {relays.map((relay, index) => (
              <li key={index}>{describeRelay(relay)}</li>
            ))}
          </ol>
        ),
      }}
    />
  );
}

function ListedMail({ mail, assessments }: Props) {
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
          {mail.from.map(describeMailbox).join(', ')} · DMARC {describeOutcomes(mail.authentication.dmarc)} ·{' '}
          {mail.place}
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
