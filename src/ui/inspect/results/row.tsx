import type { ComponentChildren } from 'preact';
import type { Finding } from '../../../observables/findings.ts';
import type { Hold } from '../../../observables/holds.ts';
import { isPartial } from '../../../observables/module-answers.ts';
import type { VerdictReport } from '../../../observables/verdicts.ts';
import { hostOf } from '../../../text/grammar.ts';
import { bothForms } from '../../../text/host-forms.ts';
import { revealed } from '../../../text/reveal.ts';
import { Button } from '../../shared/button.tsx';

export function VerdictLabel({ report }: { report?: VerdictReport }) {
  const verdict = report?.verdict ?? 'Not checked';
  return (
    <>
      <span data-verdict={verdict}>{verdict}</span>
      {isPartial(report) && <span class="quiet"> (partial)</span>}
    </>
  );
}

interface Props {
  id: string;
  row: Finding;
  report?: VerdictReport;
  hold?: Hold;
  /** How many earlier cases had it. */
  seenCount?: number;
  selected: boolean;
  /** Writes a value, defanged or not. */
  show(value: string): string;
  /** Present while the row is open. */
  details?: ComponentChildren;
  onSelect(): void;
  onToggle(): void;
}

export function Row({
  id,
  row,
  report,
  hold,
  seenCount,
  selected,
  show,
  details,
  onSelect,
  onToggle,
}: Props) {
  const host = hostOf(row);
  const otherLocations = row.locations.length - 1;
  return (
    <>
      <tr>
        <td>
          <input
            type="checkbox"
            aria-label="Select"
            aria-describedby={id}
            checked={selected}
            onChange={onSelect}
          />
        </td>
        <td class="quiet">{row.type}</td>
        <td>
          <code id={id}>{show(revealed(row.value))}</code>
          {hold && <span class="tag"> {hold}</span>}
          {seenCount && <span class="seen"> seen before{seenCount > 1 && ` in ${seenCount} cases`}</span>}
          {row.uncertainty && (
            <small class="uncertainty">
              {' '}
              <b>uncertain:</b> {row.uncertainty}
            </small>
          )}
          {host.includes('xn--') && <small class="uncertainty"> {show(bothForms(host) ?? host)}</small>}
          {row.note && <small class="quiet"> {row.note}</small>}
        </td>
        <td>
          <VerdictLabel report={report} />
        </td>
        <td class="quiet">
          {row.role && row.role !== 'text' && <b>{row.role} · </b>}
          {row.locations[0]?.path}
          {otherLocations > 0 && ` and ${otherLocations} more`}
        </td>
        <td>
          <Button aria-label="Details" aria-describedby={id} aria-expanded={!!details} onClick={onToggle}>
            {details ? '−' : '+'}
          </Button>
        </td>
      </tr>
      {details && (
        <tr>
          <td colSpan={6}>{details}</td>
        </tr>
      )}
    </>
  );
}
