import { useSignal } from '@preact/signals';
import { timeIn } from '../../cases/case.ts';
import { titleOf } from '../../cases/catalog.ts';
import type { CaseEntry } from '../../cases/digests.ts';
import {
  describeAssessments,
  describeReached,
  describeVerdict,
  worstAssessmentOf,
  worstVerdictOf,
} from '../../cases/report/case-list.ts';
import { commonResolution, describeResolutions } from '../../cases/report/decision.ts';
import { inFigures, listed } from '../../observables/words.ts';
import { revealed } from '../../text/reveal.ts';
import { Button } from '../shared/button.tsx';
import { ConfirmButton } from '../shared/confirm.tsx';
import { hrefOfCase } from '../shared/router.ts';

const PAGE_SIZE = 100;

const COLUMNS = ['Case', 'Time', 'Assessment', 'Worst verdict', 'Reached', 'Resolution'];

const timeFormat = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
});

/** On a phone there are no headings, so a cell says what it is. */
const Label = ({ children }: { children: string }) => <span class="label">{children}: </span>;

function CaseRow({ entry, onDelete }: { entry: CaseEntry; onDelete(): void }) {
  const { id, sources, sender, reached, resolutions } = entry;
  const title = revealed(titleOf(entry));
  const origin = [sender, !title.includes(sources) && sources].filter(Boolean).join(' · ');
  const note = entry.notes.filter(Boolean).join(' · ').replace(/\s+/g, ' ').trim();
  const time = new Date(timeIn(id));
  return (
    <tr>
      <td>
        <a href={hrefOfCase(id)}>
          <b>{title}</b> <small class="quiet">{revealed(origin)}</small>
        </a>
        {note && <small>{revealed(note)}</small>}
      </td>
      <td class="quiet">
        <time dateTime={time.toISOString()}>{timeFormat.format(time)}</time>
      </td>
      <td data-tone={worstAssessmentOf(entry) ?? 'none'}>{describeAssessments(entry)}</td>
      <td>
        <Label>Verdict</Label>
        <span data-tone={worstVerdictOf(entry)}>{describeVerdict(entry)}</span>
      </td>
      <td>
        <Label>Reached</Label>
        <span data-tone={reached ? undefined : 'none'}>{describeReached(entry)}</span>{' '}
        {reached && <small class="quiet">{listed(reached.names.map(revealed), 3)}</small>}
      </td>
      <td>
        <span
          class="resolution"
          data-tone={resolutions.includes('Open') ? 'Open' : commonResolution(resolutions)}
        >
          {describeResolutions(resolutions)}
        </span>
      </td>
      <td>
        <ConfirmButton
          label="Delete"
          name={`Delete ${title}`}
          question={`Delete “${title}”, with its decision and note? This cannot be undone.`}
          answer="Delete"
          onConfirm={onDelete}
        />
      </td>
    </tr>
  );
}

export function CaseList({ entries, onDelete }: { entries: CaseEntry[]; onDelete(id: string): void }) {
  const count = useSignal(PAGE_SIZE);
  const rest = entries.length - count.value;
  function showMore() {
    count.value += PAGE_SIZE;
  }
  return (
    <>
      <table aria-label="Cases, the newest first">
        <thead>
          <tr>
            {COLUMNS.map((name) => (
              <th key={name}>{name}</th>
            ))}
            <th>
              <span class="unseen">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {entries.slice(0, count.value).map((entry) => (
            <CaseRow key={entry.id} entry={entry} onDelete={() => onDelete(entry.id)} />
          ))}
        </tbody>
      </table>
      {rest > 0 && (
        <div>
          <Button onClick={showMore}>Show {inFigures(Math.min(rest, PAGE_SIZE))} older</Button>
        </div>
      )}
    </>
  );
}
