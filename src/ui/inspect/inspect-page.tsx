import './inspect.css';
import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { lazy, loadCode } from '../shared/lazy.tsx';
import type { PageProps } from '../signed-in.ts';
import { type Draft, LONG_TEXT } from './draft.ts';
import { loadExtras } from './load-extras.ts';

const Results = lazy(async () => (await loadResults()).Results);
const FileList = lazy(async () => (await loadExtras()).FileList);
const Preview = lazy(async () => (await loadExtras()).Preview);

const loadResults = () => loadCode(import('./results/results.tsx'));

/** Files may be dropped anywhere on the page; a near miss would otherwise make the browser leave it. */
function useFileDrop(draft: Draft) {
  const dropping = useSignal(false);
  useEffect(() => {
    const listening = new AbortController();
    function handle(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      dropping.value = event.type === 'dragover';
      if (event.type === 'drop') draft.open([...event.dataTransfer.files]);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, handle, { signal: listening.signal });
    return () => listening.abort();
  }, [draft]);
  return dropping.value;
}

export function InspectPage(props: PageProps) {
  const { workspace, session, app } = props;
  const { draft } = workspace;
  const dropping = useFileDrop(draft);
  const previewing = useSignal(false);
  useEffect(() => void import('./results/results.tsx').catch(() => {}), []);
  const sample = useAction();
  const run = workspace.run.value;

  function paste(event: ClipboardEvent) {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const sources = text.length > LONG_TEXT ? [text] : text ? [] : [...(event.clipboardData?.files ?? [])];
    if (!sources.length) return;
    event.preventDefault();
    draft.open(sources);
  }

  /** Some keyboards insert a clipboard line by line, which takes quadratic time. */
  function insertAtOnce(event: InputEvent & { currentTarget: HTMLTextAreaElement }) {
    const { data, inputType, currentTarget: box } = event;
    if (inputType !== 'insertText' || !data?.includes('\n', 1000)) return;
    event.preventDefault();
    box.setRangeText(data, box.selectionStart, box.selectionEnd, 'end');
    draft.setText(box.value);
  }

  async function addSample() {
    const reply = await app.platform.send(`${session.connection.irohUrl}/sandbox/sample.txt`);
    draft.setText([draft.text.value, await reply.text()].filter(Boolean).join('\n'));
  }

  return (
    <>
      <form
        class={dropping ? 'stack dropping' : 'stack'}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
          event.preventDefault();
          workspace.inspect();
        }}
      >
        <textarea
          aria-label="Text to inspect"
          placeholder="Paste a report, mail or log, or drop files here. Ctrl+Enter or ⌘+Enter runs it."
          rows={8}
          // Spell checkers may send the text to a third party.
          spellcheck={false}
          value={draft.text.value}
          onInput={(event) => draft.setText(event.currentTarget.value)}
          onBeforeInput={insertAtOnce}
          onPaste={paste}
        />
        {draft.atRisk.value && (
          <p class="note warning">This text cannot be stored, and will not survive a reload.</p>
        )}
        {draft.files.value.length > 0 && <FileList draft={draft} />}
        <div class="row">
          <Button class="primary" disabled={draft.reading.value > 0} onClick={workspace.inspect}>
            Inspect
          </Button>
          <label class="button">
            Open file
            <input
              class="unseen"
              type="file"
              multiple
              onChange={({ currentTarget: input }) => {
                draft.open([...(input.files ?? [])]);
                input.value = '';
              }}
            />
          </label>
          {session.connection.sandbox && (
            <Button onClick={() => sample.run(addSample)}>Use sample text</Button>
          )}
          <Button onClick={workspace.clear}>Clear</Button>
          <Button
            aria-expanded={previewing.value}
            onClick={() => {
              previewing.value = !previewing.value;
            }}
          >
            {previewing.value ? 'Hide' : 'Show'} what is sent
          </Button>
        </div>
      </form>
      {previewing.value && <Preview draft={draft} />}
      <Alert error={workspace.preparing.value.error ?? sample.state.value.error} />
      {run ? (
        <Results {...props} key={run} run={run} />
      ) : (
        <p class="quiet">
          Reads text, CSV, JSON, HTML, .eml, PDF, docx and xlsx, up to 25 MB a file. Only their text is sent,
          and only to IROH.
        </p>
      )}
    </>
  );
}
