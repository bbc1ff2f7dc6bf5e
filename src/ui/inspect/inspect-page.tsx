import './intake.css';
// These come with the page's own sheet, which saves the first result a request.
import './results/results.css';
import './results/answer.css';
import '../shared/menu.css';
import { type Signal, useSignal } from '@preact/signals';
import { useEffect, useLayoutEffect } from 'preact/hooks';
import { useAction } from '../shared/action.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Checkbox } from '../shared/checkbox.tsx';
import { OpenFile } from '../shared/open-file.tsx';
import { addressedCase, page, showAddressOf } from '../shared/router.ts';
import { useFileDrop } from '../shared/use-file-drop.ts';
import type { History } from './results/use-seen-before.ts';
import { Samples } from './samples.tsx';
import { TextBox } from './text-box.tsx';
import type { Workspace } from './workspace.ts';

/** Ctrl+Enter or ⌘+Enter presses the page's one highlighted button. On a link, the browser has its own use for it. */
function useShortcutToPrimaryButton() {
  useLayoutEffect(() => {
    function press(event: KeyboardEvent) {
      const isShortcut = event.key === 'Enter' && (event.ctrlKey || event.metaKey);
      if (!isShortcut || event.target instanceof HTMLAnchorElement) return;
      event.preventDefault();
      if (!event.repeat) document.querySelector<HTMLElement>('main .primary')?.click();
    }
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  }, []);
}

/** An address opens its case, and the case on the page puts up its address. */
function useCaseAddress({ draft, reading, opening, openCase }: Workspace) {
  const addressed = addressedCase.value;
  useLayoutEffect(() => {
    if (addressed && addressed !== draft.caseId.peek()) openCase(addressed);
  }, [addressed]);
  useLayoutEffect(() => {
    // After New case the address goes at once, or a reload would bring the case back.
    const isSettled = !opening.peek() && !(reading.peek() && draft.caseId.peek());
    if (isSettled && page.peek() === 'Inspect') showAddressOf(draft.caseId.peek());
  }, [addressed, draft.caseId.value, reading.value, opening.value]);
}

interface Props {
  workspace: Workspace;
  history: History;
  scopes: string[];
  alwaysVerdicts: Signal<boolean>;
  checksAtOnce: Signal<boolean>;
  /** Only the sandbox has samples. */
  fetchSample?(name: string): Promise<Response>;
}

export function InspectPage({
  workspace,
  history,
  scopes,
  alwaysVerdicts,
  checksAtOnce,
  fetchSample,
}: Props) {
  const { draft } = workspace;
  const open = checksAtOnce.value ? workspace.checkAtOnce : workspace.open;
  const dropping = useFileDrop(open);
  const previewing = useSignal(false);
  const sample = useAction();
  const { code, investigation } = workspace.loaded.value ?? {};
  const isOpening = workspace.opening.value > 0;
  const activeCase = isOpening ? undefined : investigation?.activeCase.value;
  const files = draft.files.value;

  useEffect(workspace.preload, []);
  useShortcutToPrimaryButton();
  useCaseAddress(workspace);

  const preview = {
    label: `${previewing.value ? 'Hide' : 'Show'} what is sent`,
    choose() {
      previewing.value = !previewing.value;
    },
  };
  const switches = [
    { label: 'Check each drop at once', state: checksAtOnce },
    { label: 'Get verdicts with every Inspect', state: alwaysVerdicts },
  ];
  const switchItems = switches.map(({ label, state }) => ({
    label,
    checked: state.value,
    choose() {
      state.value = !state.value;
    },
  }));
  const isBusy = workspace.reading.value > 0 || sample.state.value.busy;
  const changes = investigation?.changes.value;
  const state = activeCase?.state.value;
  const isInspected = !!state?.rows.length && !state.coverage.input.uninspected;
  const isNextStep = changes ? !changes.added : !isInspected;
  // The draft names its case from the first frame of a reload, so that no button moves.
  const caseId = activeCase?.record.id ?? draft.caseId.value;
  const isCompact = !!caseId || isOpening;

  return (
    <>
      <form class={`row intake ${isCompact ? 'compact' : ''} ${dropping ? 'dropping' : ''}`}>
        <TextBox
          text={draft.text.value}
          caseId={caseId}
          onText={draft.setText}
          onOpen={open}
          opensMail={checksAtOnce.value}
        />
        {draft.atRisk.value && (
          <p class="note warning">This text cannot be stored, and will not survive a reload.</p>
        )}
        {files.length > 0 && code && (
          <code.FileList files={files} onRemove={workspace.remove} onCancel={investigation?.cancelReading} />
        )}
        <div class="row buttons">
          {changes?.added && (
            <Button class="primary" disabled={isBusy} onClick={workspace.inspectOnlyNew}>
              Inspect only the new
            </Button>
          )}
          <Button class={isNextStep ? 'primary' : undefined} disabled={isBusy} onClick={workspace.inspect}>
            Inspect
          </Button>
          <OpenFile onOpen={open} />
          <Button onClick={workspace.newCase}>New case</Button>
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
            <span class="row switches">
              {switches.map((one) => (
                <Checkbox key={one.label} {...one} />
              ))}
            </span>
          )}
        </div>
      </form>
      {files.length > 0 && code && (changes || !caseId) && !workspace.status.value.busy && (
        <code.DraftCost files={files} />
      )}
      {previewing.value && code && investigation && (
        <code.Preview typed={draft.text.value} files={files} prepare={investigation.preview} />
      )}
      <Alert error={workspace.status.value.error ?? sample.state.value.error} />
      {investigation?.wasDeleted.value && <p class="note">The case that was open here has been deleted.</p>}
      {investigation?.isStorageShort.value && (
        <p class="note warning">
          This browser’s storage is running short, so previews and attachments were dropped. Delete old cases
          to make room.
        </p>
      )}
      {code && investigation && activeCase ? (
        <code.Results
          key={caseId}
          investigation={investigation}
          activeCase={activeCase}
          history={history}
          scopes={scopes}
          files={files}
          options={[preview, ...switchItems]}
        />
      ) : isCompact ? (
        <p class="quiet">Opening the case…</p>
      ) : (
        <p class="quiet">
          Reads text, mail (.eml, .msg), PDF, Office files, archives and QR codes, up to 25 MB a file, and
          hashes any other. A mailbox may have 2,000 mails and 200 MB. Files stay in this browser: only their
          text is sent, and only to IROH.
        </p>
      )}
    </>
  );
}
