import './details.css';
import { useSignal } from '@preact/signals';
import type { PivotLink, refer } from '../../../iroh/enrich.ts';
import { howToGetScope } from '../../../iroh/errors.ts';
import type { Judgement } from '../../../iroh/observe.ts';
import type { Finding } from '../../../observables/findings.ts';
import type { Hold } from '../../../observables/holds.ts';
import type { Observed } from '../../../observables/sightings/observed.ts';
import { type Assessment, modulesOf, validity } from '../../../observables/verdicts.ts';
import { describeProblems } from '../../../observables/words.ts';
import type { Corpus } from '../../../text/corpus.ts';
import { excerptAround } from '../../../text/excerpt.ts';
import { defang } from '../../../text/refang.ts';
import { useAction } from '../../shared/action.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { ExternalLink } from '../../shared/external-link.tsx';
import { Facts } from '../../shared/facts.tsx';
import { formatDate } from '../../shared/format-time.ts';

const MAX_REASONS = 20;

const SENDS_HELD_VALUE =
  'Asking for reasons or links sends this value to modules, which may be third parties.';

function Context({ corpus, row, show }: { corpus: Corpus; row: Finding; show(text: string): string }) {
  const { before, within, after } = excerptAround(corpus, row.offset, row.offset + row.value.length);
  return (
    <pre>
      {show(before)}
      <mark>{show(within)}</mark>
      {show(after)}
    </pre>
  );
}

function Answers({ assessment }: { assessment?: Assessment }) {
  if (!assessment) return <span class="quiet">Not asked yet.</span>;
  const { answers, failures, checkedAt } = assessment;
  return (
    <ul class="plain">
      {answers.map((answer, index) => {
        const { module, disposition, validUntil } = answer;
        const state = validity(answer, checkedAt);
        const expiry = validUntil && `(expires: ${formatDate(validUntil)})`;
        return (
          <li key={index}>
            {module}:{' '}
            <span data-verdict={state === 'current' ? disposition : 'No verdict'}>{disposition}</span>{' '}
            <span class="quiet">{state === 'current' ? expiry : `(${state}, so not counted)`}</span>
          </li>
        );
      })}
      {modulesOf(failures).map((module) => (
        <li key={module}>{module}: failed</li>
      ))}
      {!answers.length && <li class="quiet">No module gave a verdict. That does not make it harmless.</li>}
    </ul>
  );
}

function describeJudgement(
  { reason, source, severity, confidence, validUntil = Infinity }: Judgement,
  now: number,
) {
  const facts = [
    source,
    severity && `severity ${severity}`,
    confidence && `confidence ${confidence}`,
    validUntil <= now && 'expired',
  ];
  return `${reason ?? 'No reason given'} (${facts.filter(Boolean).join(', ')})`;
}

function Reasons({ observed }: { observed: Observed }) {
  const { judgements, checkedAt } = observed;
  const distinct = new Map(
    judgements.map((one) => [`${one.module} ${one.disposition} ${describeJudgement(one, checkedAt)}`, one]),
  );
  // One module may give a hundred with no reason, which must not crowd out another's.
  const shown = [...distinct.values()]
    .sort((a, b) => Number(!a.reason) - Number(!b.reason))
    .slice(0, MAX_REASONS);
  if (!shown.length) return <span class="quiet">No module gave a judgement.</span>;
  return (
    <ul class="plain">
      {shown.map((judgement, index) => (
        <li key={index}>
          {judgement.module}, {judgement.disposition}: {describeJudgement(judgement, checkedAt)}{' '}
          {judgement.sourceUri && (
            <ExternalLink href={judgement.sourceUri}>{new URL(judgement.sourceUri).host}</ExternalLink>
          )}
        </li>
      ))}
      {distinct.size > shown.length && <li class="quiet">and {distinct.size - shown.length} more</li>}
    </ul>
  );
}

function Pivots({ ask }: { ask: () => ReturnType<typeof refer> }) {
  const links = useSignal<PivotLink[]>([]);
  const failures = useSignal('');
  const action = useAction();
  const { busy, result, error } = action.state.value;

  async function load() {
    const answer = await ask();
    links.value = answer.links;
    failures.value = describeProblems(answer.problems);
    return answer.links.length ? undefined : 'No module offers a link.';
  }

  return (
    <div class="stack">
      <div class="row">
        <Button onClick={() => busy || action.run(load)}>Get links</Button>
        <span class="quiet" role="status">
          {busy ? 'Asking…' : result}
        </span>
      </div>
      {links.value.length > 0 && (
        <ul class="plain">
          {links.value.map(({ url, title, module }) => (
            <li key={url}>
              <ExternalLink href={url}>{title}</ExternalLink>{' '}
              <span class="quiet">
                {module}, at {new URL(url).host}
              </span>
            </li>
          ))}
        </ul>
      )}
      <Alert
        error={error ?? (failures.value && `Links may be missing. ${failures.value}. Try again later.`)}
      />
    </div>
  );
}

interface Props {
  row: Finding;
  hold?: Hold;
  corpus: Corpus;
  defanged: boolean;
  assessment?: Assessment;
  observed?: Observed;
  isObserving: boolean;
  /** Each is absent if the token's scopes do not allow it. */
  getReasons?(): void;
  getLinks?(): ReturnType<typeof refer>;
}

export function RowDetails({
  row,
  hold,
  corpus,
  defanged,
  assessment,
  observed,
  isObserving,
  getReasons,
  getLinks,
}: Props) {
  const lacksScope = <span class="quiet">{howToGetScope('enrich:read')}</span>;
  const askForReasons = (
    <Button disabled={isObserving} onClick={getReasons}>
      Get reasons
    </Button>
  );
  const context = <Context corpus={corpus} row={row} show={defanged ? defang : String} />;
  const rewritten = !row.note && !row.isFromFacts && (
    <span class="quiet">IROH wrote this value differently than the text does.</span>
  );
  const notObserved = getReasons ? askForReasons : lacksScope;
  return (
    <div class="details">
      <Facts
        facts={{
          'In the text': row.located ? context : rewritten,
          'Found in': row.places.map((place) => <div key={place}>{place}</div>),
          Modules: <Answers assessment={assessment} />,
          'Held back': hold && (getReasons || getLinks) && SENDS_HELD_VALUE,
          Reasons: observed ? <Reasons observed={observed} /> : notObserved,
          'Pivot links': getLinks ? <Pivots ask={getLinks} /> : lacksScope,
        }}
      />
    </div>
  );
}
