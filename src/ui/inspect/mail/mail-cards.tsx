import './mail.css';
import { useMemo } from 'preact/hooks';
import type { CoveredCase } from '../../../cases/coverage.ts';
import { knownCampaignsOf } from '../../../triage/campaigns.ts';
import { createContents } from '../../../triage/contents.ts';
import { withoutWrappers } from '../../../triage/ranking.ts';
import type { RankedMail, Triage } from '../../../triage/triage.ts';
import { CampaignCard } from './campaign-card.tsx';
import { MailContents } from './mail-contents.tsx';
import { MailFacts } from './mail-facts.tsx';
import { regionName, Standing, subjectOf } from './mail-words.tsx';
import { WrappersCard } from './wrappers-card.tsx';

/** More mails than this have only their lines in the queue. */
export const MAX_CARDS = 3;

interface Props {
  state: CoveredCase;
  /** Each mail lists its own links and hashes, since there is no table of them. */
  listsContents: boolean;
}

/** The campaign that has these mails, and no others. */
function campaignOf(mails: RankedMail[], triage: Triage) {
  const numbers = new Set(mails.map(({ number }) => number));
  return knownCampaignsOf(triage)?.find(
    (one) => one.mails.length === numbers.size && one.mails.every(({ number }) => numbers.has(number)),
  );
}

/** The cards of the chosen mails. One mail's assessment is in the answer above it. */
export function MailCards({ state, listsContents }: Props) {
  const { input, triage, verdicts } = state;
  const ranked = useMemo(() => triage.rank(state), [state]);
  const contentsOf = useMemo(() => createContents(input.documents), [input]);
  const mails = withoutWrappers(ranked);
  const wrappers = ranked.filter(({ mail }) => mail.isWrapper);
  const campaign = campaignOf(mails, triage);
  const isSingle = mails.length === 1;
  const withCards = mails.length <= MAX_CARDS ? mails : [];
  if (!campaign && !withCards.length && !wrappers.length) return null;

  const factsOf = ({ mail }: RankedMail) => (
    <div class="mail-body">
      <MailFacts mail={mail} verdicts={verdicts} />
      {listsContents && !mail.isWrapper && <MailContents mail={mail} contentsOf={contentsOf} />}
    </div>
  );

  return (
    <div class="stack mails">
      {campaign && <CampaignCard campaign={campaign} />}
      {(isSingle ? ranked : withCards).map((one) => (
        <section key={one.number} class="card mail" aria-label={regionName(one)}>
          <div class="row">
            <h2>{subjectOf(one)}</h2>
            {!isSingle && <Standing ranked={one} />}
          </div>
          {triage.mails.length > 1 && <p class="quiet">{one.mail.location.path}</p>}
          {factsOf(one)}
        </section>
      ))}
      {!isSingle && wrappers.length > 0 && <WrappersCard wrappers={wrappers} factsOf={factsOf} />}
    </div>
  );
}
