import './verdicts.css';
import { useSignal } from '@preact/signals';
import { type PivotLink, refer } from '../../../iroh/enrich.ts';
import { howToGetScope } from '../../../iroh/errors.ts';
import { covers } from '../../../iroh/scopes.ts';
import type { Finding } from '../../../observables/findings.ts';
import { defang } from '../../../observables/refang.ts';
import type { Assessment } from '../../../observables/standing.ts';
import { validity } from '../../../observables/verdicts.ts';
import { useAction } from '../../shared/action.ts';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import { Facts } from '../../shared/facts.tsx';
import { formatDate } from '../../shared/format-time.ts';
import type { ResultsProps } from '../results/table.tsx';

type Props = ResultsProps & { row: Finding };

const AROUND = 120;

function Context({ run: { text, view }, row: { offset, value, located } }: Props) {
  if (!located) return <span class="quiet">IROH wrote this value differently than the text does.</span>;
  const end = offset + value.length;
  const part = (from: number, to: number) =>
    (view.defanged.value ? defang : String)(text.slice(Math.max(0, from), to));
  return (
    <pre>
      {offset > AROUND && '…'}
      {part(offset - AROUND, offset)}
      <mark>{part(offset, end)}</mark>
      {part(end, end + AROUND)}
      {end + AROUND < text.length && '…'}
    </pre>
  );
}

function Answers({ assessment }: { assessment?: Assessment }) {
  if (!assessment) return <span class="quiet">Not asked yet.</span>;
  const { verdicts, failedModules, checkedAt } = assessment;
  return (
    <ul>
      {verdicts.map((verdict, index) => {
        const { module, disposition, validUntil } = verdict;
        const state = validity(verdict, checkedAt);
        return (
          <li key={index}>
            {module}:{' '}
            <span data-standing={state === 'current' ? disposition : 'No verdict'}>{disposition}</span>{' '}
            <span class="quiet">
              {state === 'current'
                ? validUntil && `(expires: ${formatDate(validUntil)})`
                : `(${state}, so not counted)`}
            </span>
          </li>
        );
      })}
      {failedModules.map((module) => (
        <li key={module}>{module}: failed</li>
      ))}
      {!verdicts.length && (
        <li class="quiet">No module gave a verdict. That does not mean that it is safe.</li>
      )}
    </ul>
  );
}

function Pivots({ session, user, row }: Props) {
  const links = useSignal<PivotLink[]>([]);
  const failures = useSignal('');
  const action = useAction();
  const { busy, result, error } = action.state.value;
  if (!covers(user.scopes, 'enrich/observables/refer:read'))
    return <span class="quiet">{howToGetScope('enrich:read')}</span>;

  async function load() {
    const answer = await refer(session.fetch, row);
    links.value = answer.links;
    failures.value = answer.problems.map(({ module, message }) => `${module} (${message})`).join(', ');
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
        <ul>
          {links.value.map(({ url, title, module }) => (
            <li key={url}>
              <a href={url} target="_blank" rel="noopener noreferrer">
                {title}
              </a>{' '}
              <span class="quiet">
                {module}, at {new URL(url).host}
              </span>
            </li>
          ))}
        </ul>
      )}
      <Alert
        error={error ?? (failures.value && `Links may be missing from: ${failures.value}. Try again later.`)}
      />
    </div>
  );
}

export function RowDetails(props: Props) {
  return (
    <div class="details">
      <Facts
        facts={{
          'In the text': <Context {...props} />,
          Modules: <Answers assessment={props.run.assessments.value.get(props.row.key)} />,
          'Pivot links': <Pivots {...props} />,
        }}
      />
    </div>
  );
}
