import './mail.css';
import { useMemo } from 'preact/hooks';
import type { CoveredCase } from '../../../cases/coverage.ts';
import { counted } from '../../../observables/words.ts';
import { createContents } from '../../../triage/contents.ts';
import { withoutWrappers } from '../../../triage/ranking.ts';
import type { RankedMail } from '../../../triage/triage.ts';
import { ExportMails } from './export-mails.tsx';
import { MailContents } from './mail-contents.tsx';
import { MailFacts } from './mail-facts.tsx';
import { MailList, regionName, subjectOf } from './mail-list.tsx';

/** More mails than this start folded. */
const MAX_OPEN = 3;

interface Props {
  state: CoveredCase;
  /** Each mail lists its own links and hashes, since there is no table of them. */
  listsContents: boolean;
}

/** One mail is a card, whose assessment is in the answer above it. Several are a queue. */
export function MailCards({ state, listsContents }: Props) {
  const { input, triage, verdicts } = state;
  const ranked = useMemo(() => triage.rank(state), [state]);
  const contentsOf = useMemo(() => createContents(input.documents), [input]);
  const mails = withoutWrappers(ranked);
  const wrappers = ranked.filter(({ mail }) => mail.isWrapper);

  const factsOf = ({ mail }: RankedMail) => (
    <div class="mail-body">
      <MailFacts mail={mail} verdicts={verdicts} />
      {listsContents && !mail.isWrapper && <MailContents mail={mail} contentsOf={contentsOf} />}
    </div>
  );

  if (mails.length === 1) {
    return (
      <>
        {ranked.map((one) => (
          <section key={one.number} class="card mail" aria-label={regionName(one)}>
            <h2>{subjectOf(one)}</h2>
            {ranked.length > 1 && <p class="quiet">{one.mail.location.path}</p>}
            {factsOf(one)}
          </section>
        ))}
      </>
    );
  }
  return (
    <>
      <section class="card mail" aria-label="Queue">
        <div class="row">
          <h2>Queue</h2>
          <p class="quiet">{counted(mails.length, 'mail')}, the worst first</p>
          <div class="row push">
            <ExportMails state={state} />
          </div>
        </div>
        <MailList mails={mails} triage={triage} startsOpen={mails.length <= MAX_OPEN} factsOf={factsOf} />
      </section>
      {wrappers.length > 0 && (
        <div class="card mail">
          <h2>{counted(wrappers.length, 'wrapper')} of ours, not assessed</h2>
          <MailList
            mails={wrappers}
            triage={triage}
            startsOpen={ranked.length <= MAX_OPEN}
            factsOf={factsOf}
          />
        </div>
      )}
    </>
  );
}
