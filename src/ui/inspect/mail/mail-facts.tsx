import type { FileFacts } from '../../../documents/part.ts';
import { groupBy } from '../../../observables/groups.ts';
import { keyOf } from '../../../observables/keys.ts';
import type { VerdictReports } from '../../../observables/verdicts.ts';
import { counted, formatSize } from '../../../observables/words.ts';
import { revealed } from '../../../text/reveal.ts';
import { describeMail, type Line, notesOn } from '../../../triage/describe.ts';
import type { Attachment, Mail } from '../../../triage/mails.ts';
import { describeRelays } from '../../../triage/route.ts';
import { disguisedFile, disguisesIn } from '../../../triage/signs/files/disguised-file.ts';
import { Facts } from '../../shared/facts.tsx';
import { VerdictLabel } from '../results/row.tsx';
import { MailText } from './mail-text.tsx';
import { ShowPreview } from './preview/show-preview.tsx';

// The spaces keep a card's words apart when it is copied.

const Fact = ({ line: { text, checks, flag, remark } }: { line: Line }) => (
  <div class="fact">
    {' '}
    {text}
    {checks && (
      <div class="checks">
        {checks.map(({ text, tone }) => (
          <span key={text} data-result={tone}>
            {text}{' '}
          </span>
        ))}
      </div>
    )}
    {flag && <span class="flag"> {flag}</span>}
    {remark && <small class="quiet"> {remark}</small>}{' '}
  </div>
);

const Hash = ({ file }: { file: FileFacts }) => <code class="quiet"> SHA-256 {file.sha256} </code>;

const AttachmentFact = ({ file, verdicts }: { file: Attachment; verdicts: VerdictReports }) => (
  <div class="fact">
    {' '}
    <b>{file.location.name}</b>, {formatSize(file.size)}, {file.isProgram && 'a program, '}
    <VerdictLabel report={verdicts.get(keyOf({ type: 'sha256', value: file.sha256 }))} />
    {disguisesIn(file).map(({ evidence }, index) => (
      <span key={index} class="flag">
        {' '}
        {disguisedFile.describe(evidence, revealed)}
      </span>
    ))}
    <Hash file={file} />
  </div>
);

const Pictures = ({ pictures }: { pictures: FileFacts[] }) => (
  <div>
    <h3>{counted(pictures.length, 'file')} shown in the text</h3>
    {pictures.map((file, index) => (
      <div key={index} class="fact">
        {' '}
        <b>{revealed(file.name)}</b>, {formatSize(file.size)}
        <Hash file={file} />
      </div>
    ))}
  </div>
);

function Route({ mail }: { mail: Mail }) {
  const { relays, relaysLeftOut = 0 } = mail;
  return (
    <details>
      <summary>Route ({counted(relays.length + relaysLeftOut, 'relay')})</summary>
      {relaysLeftOut > 0 && (
        <p class="quiet">The {counted(relaysLeftOut, 'earliest relay')} are only among the headers.</p>
      )}
      <ol start={relaysLeftOut + 1}>
        {describeRelays(mail, revealed).map((relay, index) => (
          <li key={index}>
            <Fact line={{ label: '', ...relay }} />
          </li>
        ))}
      </ol>
    </details>
  );
}

export function MailFacts({ mail, verdicts }: { mail: Mail; verdicts: VerdictReports }) {
  const { attachments, pictures, relays, text } = mail;
  const byLabel = groupBy(describeMail(mail, revealed), ({ label }) => label);
  const facts = byLabel.map((lines) => [
    lines[0]?.label,
    lines.map((line, index) => <Fact key={index} line={line} />),
  ]);
  return (
    <div class="stack">
      {notesOn(mail, revealed).map((note) => (
        <p key={note} class={mail.isWrapper ? 'note' : 'note warning'}>
          {note}{' '}
        </p>
      ))}
      <Facts
        facts={{
          ...Object.fromEntries(facts),
          Attachments:
            attachments.length > 0 &&
            attachments.map((file, index) => <AttachmentFact key={index} file={file} verdicts={verdicts} />),
        }}
      />
      {relays.length > 0 && <Route mail={mail} />}
      <ShowPreview part={mail.part} />
      {text && (
        <MailText text={text} part={mail.part}>
          {pictures.length > 0 && <Pictures pictures={pictures} />}
        </MailText>
      )}
    </div>
  );
}
