import './intake.css';
import { type Signal, useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { Investigation } from '../../investigation/investigation.ts';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Checkbox } from '../shared/checkbox.tsx';
import { lazy, loadCode } from '../shared/lazy.tsx';
import { Samples } from './samples.tsx';
import { TextBox } from './text-box.tsx';

const importResults = () => import('./results/results.tsx');

const Results = lazy(async () => (await loadCode(importResults())).Results);
const FileList = lazy(async () => (await loadCode(import('./files/file-list.tsx'))).FileList);
const Preview = lazy(async () => (await loadCode(import('./files/preview.tsx'))).Preview);

/** Files may be dropped anywhere on the page; a near miss would otherwise make the browser leave it. */
function useFileDrop(open: (files: File[]) => void) {
  const dropping = useSignal(false);
  useEffect(() => {
    const listening = new AbortController();
    function handle(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      dropping.value = event.type === 'dragover';
      if (event.type === 'drop') open([...event.dataTransfer.files]);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, handle, { signal: listening.signal });
    return () => listening.abort();
  }, [open]);
  return dropping.value;
}

interface Props {
  investigation: Investigation;
  scopes: string[];
  alwaysVerdicts: Signal<boolean>;
  /** Only the sandbox has samples. */
  fetchSample?(name: string): Promise<Response>;
}

export function InspectPage({ investigation, scopes, alwaysVerdicts, fetchSample }: Props) {
  const { draft, open, inspect } = investigation;
  const dropping = useFileDrop(open);
  const previewing = useSignal(false);
  const sample = useAction();
  const run = investigation.run.value;
  const sources = draft.sources.value;

  // The results' code is fetched while the user is still looking for their file. If that fails, using it says so.
  useEffect(() => {
    Promise.all([importResults(), import('../../investigation/workflows.ts')]).catch(() => {});
  }, []);

  const preview = {
    label: `${previewing.value ? 'Hide' : 'Show'} what is sent`,
    choose() {
      previewing.value = !previewing.value;
    },
  };
  const always = {
    label: 'Get verdicts with every Inspect',
    checked: alwaysVerdicts.value,
    choose() {
      alwaysVerdicts.value = !alwaysVerdicts.value;
    },
  };
  const isBusy = investigation.reading.value > 0 || sample.state.value.busy;
  const changes = run?.changes.value;
  const hasRows = !!run?.findings.value.length;
  const isCompact = !!draft.runId.value;
  const isNextStep = changes ? !changes.added : !hasRows;

  return (
    <>
      <form
        class={`row intake ${isCompact ? 'compact' : ''} ${dropping ? 'dropping' : ''}`}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
          event.preventDefault();
          inspect();
        }}
      >
        <TextBox text={draft.text.value} runId={draft.runId.value} onText={draft.setText} onOpen={open} />
        {draft.atRisk.value && (
          <p class="note warning">This text cannot be stored, and will not survive a reload.</p>
        )}
        {sources.length > 0 && <FileList sources={sources} onRemove={investigation.remove} />}
        <div class="row buttons">
          {changes?.added && (
            <Button class="primary" disabled={isBusy} onClick={investigation.inspectOnlyNew}>
              Inspect only the new
            </Button>
          )}
          <Button class={isNextStep ? 'primary' : undefined} disabled={isBusy} onClick={inspect}>
            Inspect
          </Button>
          <label class="button">
            Open file
            <input
              class="unseen"
              type="file"
              multiple
              onChange={({ currentTarget: input }) => {
                open([...(input.files ?? [])]);
                input.value = '';
              }}
            />
          </label>
          <Button onClick={investigation.clear}>Clear</Button>
          {fetchSample && (
            <Samples
              fetchSample={fetchSample}
              run={sample.run}
              onText={(text) => draft.setText([draft.text.value, text].filter(Boolean).join('\n'))}
              onOpen={open}
            />
          )}
          {(!isCompact || previewing.value) && (
            <Button aria-expanded={previewing.value} onClick={preview.choose}>
              {preview.label}
            </Button>
          )}
          {!isCompact && (
            <span class="push">
              <Checkbox label={always.label} state={alwaysVerdicts} />
            </span>
          )}
        </div>
      </form>
      {previewing.value && (
        <Preview typed={draft.text.value} sources={sources} prepare={investigation.preview} />
      )}
      <Alert error={investigation.status.value.error ?? sample.state.value.error} />
      {run ? (
        <Results key={run} run={run} scopes={scopes} sources={sources} options={[preview, always]} />
      ) : (
        <p class="quiet">
          Reads text, mail (.eml, .msg, mailboxes), PDF, Office files, archives and QR codes, up to 25 MB a
          file, and hashes any other. Files stay in this browser: only their text is sent, and only to IROH.
        </p>
      )}
    </>
  );
}
