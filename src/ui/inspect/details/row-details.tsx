import './details.css';
import { useSignal } from '@preact/signals';
import type { ActiveCase } from '../../../investigation/active-case.ts';
import type { Links } from '../../../investigation/investigation.ts';
import type { PivotLink } from '../../../iroh/enrich.ts';
import { howToGetScope } from '../../../iroh/errors.ts';
import type { Finding } from '../../../observables/findings.ts';
import { modulesOf } from '../../../observables/module-answers.ts';
import { type VerdictReport, validity } from '../../../observables/verdicts.ts';
import type { Corpus } from '../../../text/corpus.ts';
import { excerptAround } from '../../../text/excerpt.ts';
import { defang } from '../../../text/refang.ts';
import { useAction } from '../../shared/action.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { ExternalLink } from '../../shared/external-link.tsx';
import { Facts } from '../../shared/facts.tsx';
import { formatDate } from '../../shared/format-time.ts';
import { Age } from '../results/age.tsx';
import { describeProblems } from '../results/problems.ts';
import { Reasons } from './reasons.tsx';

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

function Answers({ report, now }: { report?: VerdictReport; now(): number }) {
  if (!report) return <span class="quiet">Not checked yet.</span>;
  const { answers, failures, allFailed } = report;
  return (
    <ul class="plain">
      {answers.map((answer, index) => {
        const { module, disposition, validUntil } = answer;
        const state = validity(answer);
        const expiry = validUntil && `(expires: ${formatDate(validUntil)})`;
        return (
          <li key={index}>
            {module}:{' '}
            <span data-verdict={state === 'current' ? disposition : 'No verdict'}>{disposition}</span>{' '}
            <span class="quiet">{state === 'current' ? expiry : `(${state}, so not counted)`}</span>{' '}
            {answer.isEarlier && <Age label="Answered" since={answer.answeredAt} now={now} />}
          </li>
        );
      })}
      {modulesOf(failures).map((module) => (
        <li key={module}>{module}: failed</li>
      ))}
      {!answers.length && !allFailed && (
        <li class="quiet">No module gave a verdict. That does not make it harmless.</li>
      )}
    </ul>
  );
}

function Pivots({ ask }: { ask: () => Promise<Links> }) {
  const links = useSignal<PivotLink[]>([]);
  const failures = useSignal('');
  const action = useAction();
  const { busy, result, error } = action.state.value;

  async function load() {
    const answer = await ask();
    links.value = answer.links;
    failures.value = describeProblems(answer.problems);
    return answer.links.length || answer.problems.length ? undefined : 'No module offers a link.';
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
  activeCase: ActiveCase;
  /** IROH's clock. */
  now(): number;
  /** Each is absent if the token's scopes do not allow it. */
  getReasons?(): void;
  getLinks?(): Promise<Links>;
}

export function RowDetails({ row, activeCase, now, getReasons, getLinks }: Props) {
  const { input, verdicts, holdOf } = activeCase.state.value;
  const lacksScope = <span class="quiet">{howToGetScope('enrich:read')}</span>;
  const context = (
    <Context corpus={input.corpus} row={row} show={activeCase.view.defanged.value ? defang : String} />
  );
  const rewritten = !row.note && !row.isFromFacts && (
    <span class="quiet">IROH wrote this value differently than the text does.</span>
  );
  return (
    <div class="details">
      <Facts
        facts={{
          'In the text': row.located ? context : rewritten,
          'Found in': row.locations.map(({ partId, path }) => <div key={partId}>{path}</div>),
          Modules: <Answers report={verdicts.get(row.key)} now={now} />,
          'Held back': holdOf(row) && (getReasons || getLinks) && SENDS_HELD_VALUE,
          Reasons: getReasons ? (
            <Reasons rowKey={row.key} activeCase={activeCase} now={now} ask={getReasons} />
          ) : (
            lacksScope
          ),
          'Pivot links': getLinks ? <Pivots ask={getLinks} /> : lacksScope,
        }}
      />
    </div>
  );
}
