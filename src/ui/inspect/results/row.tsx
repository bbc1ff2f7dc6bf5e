import type { ComponentChildren } from 'preact';
import type { Finding } from '../../../observables/findings.ts';
import type { Hold } from '../../../observables/holds.ts';
import { type Assessment, isPartial } from '../../../observables/verdicts.ts';
import { hostOf } from '../../../text/grammar.ts';
import { revealed } from '../../../text/reveal.ts';
import { Button } from '../../shared/button.tsx';
import { lazy, loadCode } from '../../shared/lazy.tsx';

const HostForms = lazy(async () => (await loadCode(import('./host-forms.tsx'))).HostForms);

export function VerdictLabel({ assessment }: { assessment?: Assessment }) {
  const verdict = assessment?.verdict ?? 'Not checked';
  return (
    <>
      <span data-verdict={verdict}>{verdict}</span>
      {isPartial(assessment) && <span class="quiet"> (partial)</span>}
    </>
  );
}

interface Props {
  id: string;
  row: Finding;
  assessment?: Assessment;
  hold?: Hold;
  selected: boolean;
  /** Writes a value, defanged or not. */
  show(value: string): string;
  /** Present while the row is open. */
  details?: ComponentChildren;
  onSelect(): void;
  onToggle(): void;
}

export function Row({ id, row, assessment, hold, selected, show, details, onSelect, onToggle }: Props) {
  const host = hostOf(row);
  const otherPlaces = row.places.length - 1;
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
          {row.uncertainty && (
            <small class="uncertainty">
              {' '}
              <b>uncertain:</b> {row.uncertainty}
            </small>
          )}
          {host.includes('xn--') && <HostForms host={host} show={show} />}
          {row.note && <small class="quiet"> {row.note}</small>}
        </td>
        <td>
          <VerdictLabel assessment={assessment} />
        </td>
        <td class="quiet">
          {row.role && row.role !== 'text' && <b>{row.role} · </b>}
          {row.places[0]}
          {otherPlaces > 0 && ` and ${otherPlaces} more`}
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
