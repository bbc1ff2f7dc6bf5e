import { counted, inFigures } from '../../../observables/words.ts';
import { revealed } from '../../../text/reveal.ts';
import type { Person } from '../../../triage/campaign/audience.ts';
import { type Campaign, describeReasons } from '../../../triage/campaigns.ts';
import { useAction } from '../../shared/action.ts';
import { Button } from '../../shared/button.tsx';
import { copy } from '../../shared/clipboard.ts';
import { Facts } from '../../shared/facts.tsx';
import { Outcome } from '../results/outcome.tsx';
import { subjectOf } from './mail-words.tsx';
import { senderOf } from './queue/entry-words.ts';

const MAX_SHOWN = 5;

/** The spaces keep the lines apart when they are copied. */
const lines = (texts: string[]) => texts.map((text) => <div key={text}>{text} </div>);

function Folded({ texts }: { texts: string[] }) {
  // A line that says "1 more" would take as much room as the text.
  const shown = texts.length > MAX_SHOWN + 1 ? MAX_SHOWN : texts.length;
  return (
    <>
      {lines(texts.slice(0, shown))}
      {texts.length > shown && (
        <details>
          <summary class="quiet">{inFigures(texts.length - shown)} more</summary>
          {lines(texts.slice(shown))}
        </details>
      )}
    </>
  );
}

const addressesOf = (people: Person[]) => people.map(({ address }) => revealed(address));

const distinct = (texts: string[]) => [...new Set(texts)];

export function CampaignCard({ campaign }: { campaign: Campaign }) {
  const action = useAction();
  const { mails, people } = campaign;
  const reporters = addressesOf(people.filter(({ hasReported }) => hasReported));
  const others = addressesOf(people.filter(({ hasReported }) => !hasReported));
  const copyPeople = () =>
    copy(addressesOf(people).join('\n'), `Copied ${counted(people.length, 'recipient')}.`);
  return (
    <section class="card mail" aria-label="Campaign">
      <div class="row">
        <h2>Campaign of {counted(mails.length, 'mail')}</h2>
        {people.length > 0 && (
          <div class="row push">
            <Outcome {...action.state.value} />
            <Button onClick={() => action.run(copyPeople)}>Copy recipients</Button>
          </div>
        )}
      </div>
      <Facts
        facts={{
          'Grouped by': lines(describeReasons(campaign, revealed)),
          Subject: <Folded texts={distinct(mails.map(subjectOf))} />,
          From: <Folded texts={distinct(mails.map(senderOf))} />,
          'Reported by': reporters.length > 0 && <Folded texts={reporters} />,
          [reporters.length ? 'Also sent to' : 'Sent to']: others.length ? (
            <Folded texts={others} />
          ) : (
            !reporters.length && 'The mails name no recipient.'
          ),
        }}
      />
    </section>
  );
}
