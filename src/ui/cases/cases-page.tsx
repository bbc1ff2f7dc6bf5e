import './cases.css';
import { RESOLUTIONS, type Resolution } from '../../cases/decisions.ts';
import { searchCases, toCasesCsv } from '../../cases/report/case-list.ts';
import { removeAllCases, removeCase } from '../../cases/repository.ts';
import { counted, inFigures } from '../../observables/words.ts';
import type { App } from '../app.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { ConfirmButton } from '../shared/confirm.tsx';
import { download } from '../shared/download.ts';
import { hrefOf, hrefOfCase } from '../shared/router.ts';
import type { UserData } from '../signed-in.ts';
import { CaseList } from './case-list.tsx';
import { Keeping } from './keeping.tsx';
import { useCatalog } from './use-catalog.ts';

const SEARCH_ID = 'search-cases';

const addressOf = (id: string) => new URL(hrefOfCase(id), location.href).href;

export function CasesPage({ app, user }: { app: App; user: UserData }) {
  const { records } = user.history;
  const { entries, values, error, read } = useCatalog(records, app.storageChanges);
  const { search, resolution } = user.caseFilters;
  const action = useAction();
  const { result, error: failure } = action.state.value;

  const wanted = resolution.value;
  const resolved = entries?.filter(({ resolutions }) => !wanted || resolutions.includes(wanted)) ?? [];
  const shown = searchCases(resolved, values ?? new Map(), search.value);
  // Until then, "no match" could be untrue.
  const isSearching = !!search.value.trim() && !values;

  function remove(work: () => Promise<void>, done: string) {
    action.run(async () => {
      await work();
      user.announce();
      await Promise.all([read(), user.readAgain()]);
      document.getElementById(SEARCH_ID)?.focus();
      return done;
    });
  }

  function exportList() {
    download('cases.csv', 'text/csv', toCasesCsv(shown, addressOf));
    return `Exported ${counted(shown.length, 'case')}.`;
  }

  function describeCount({ length }: unknown[]): string {
    if (isSearching) return 'Searching…';
    if (shown.length === length) return counted(length, 'case');
    return `${inFigures(shown.length)} of ${counted(length, 'case')}`;
  }

  return (
    <>
      <Keeping user={user} />
      <Alert error={failure ?? error} />
      <section class="card cases" aria-label="Stored cases">
        <div class="row">
          <input
            id={SEARCH_ID}
            type="search"
            aria-label="Search cases"
            placeholder="Search titles, notes and values"
            spellcheck={false}
            value={search.value}
            onInput={({ currentTarget }) => {
              search.value = currentTarget.value;
            }}
          />
          <select
            aria-label="Filter by resolution"
            value={wanted ?? ''}
            onChange={({ currentTarget }) => {
              resolution.value = (currentTarget.value as Resolution) || undefined;
            }}
          >
            <option value="">Any resolution</option>
            {RESOLUTIONS.map((one) => (
              <option key={one}>{one}</option>
            ))}
          </select>
          <p class="quiet" role="status">
            {entries ? describeCount(entries) : !error && 'Reading…'}
            {result && `. ${result}`}
          </p>
          <div class="row push">
            <Button disabled={!shown.length || isSearching} onClick={() => action.run(exportList)}>
              Export list
            </Button>
            {!!entries?.length && (
              <ConfirmButton
                label="Delete all"
                question={`Delete ${entries.length > 1 ? 'all ' : ''}${counted(entries.length, 'case')}, with the decisions and notes? ${shown.length < entries.length ? 'That includes those that are not shown now. ' : ''}This cannot be undone.`}
                answer="Delete"
                onConfirm={() => remove(() => removeAllCases(records), 'Deleted all cases.')}
              />
            )}
          </div>
        </div>
        {shown.length > 0 && (
          <CaseList
            key={`${wanted} ${search.value}`}
            entries={shown}
            onDelete={(id) => remove(() => removeCase(records, id), 'Deleted the case.')}
          />
        )}
        {entries && !shown.length && !isSearching && (
          <p class="quiet nothing">
            {entries.length ? (
              'No case matches.'
            ) : (
              <>
                Nothing is here yet. Each mail, file or text that you{' '}
                <a href={hrefOf('Inspect')}>drop or paste</a> and inspect becomes a case.
              </>
            )}
          </p>
        )}
      </section>
    </>
  );
}
