import './results.css';
import { Checkbox } from '../../shared/checkbox.tsx';
import { counted } from '../../shared/format.ts';
import { lazy } from '../../shared/lazy.tsx';
import { loadExtras } from '../load-extras.ts';
import { TaskStatus } from '../task-status.tsx';
import { Actions } from './actions.tsx';
import { FilterChips } from './filter-chips.tsx';
import { type ResultsProps, Table } from './table.tsx';

const VerdictSummary = lazy(async () => (await loadExtras()).VerdictSummary);

export function Results(props: ResultsProps) {
  const { run } = props;
  const { view } = run;
  const found = run.findings.value.length;
  const verdictTask = run.verdictTask.value;
  return (
    <section class="card" aria-label="Results">
      <TaskStatus
        task={run.task}
        label="Inspecting"
        done={found ? `Found ${counted(found, 'observable')}.` : 'IROH found no observables in this text.'}
      />
      {found > 0 && (
        <>
          <Actions {...props} />
          {verdictTask && <VerdictSummary run={run} task={verdictTask} />}
          <div class="row">
            <FilterChips label="Filter by type" counts={view.typeCounts.value} filter={view.types} />
            <div class="row">
              <input
                type="search"
                aria-label="Search"
                placeholder="Search"
                value={view.search.value}
                onInput={(event) => {
                  view.search.value = event.currentTarget.value;
                }}
              />
              <Checkbox label="Hide private addresses" state={view.hidePrivate} />
              <Checkbox label="Defang" state={view.defanged} />
            </div>
          </div>
          <Table {...props} />
        </>
      )}
    </section>
  );
}
