import './files.css';
import { Alert } from '../../shared/alert.tsx';
import { Button } from '../../shared/button.tsx';
import type { Draft } from '../draft.ts';

function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function FileList({ draft }: { draft: Draft }) {
  const files = draft.files.value;
  const problems = files.flatMap(({ name, problem }) => (problem ? `${name}: ${problem}` : []));
  const warnings = files.flatMap(({ name, warnings = [] }) =>
    warnings.map((warning) => `${name}: ${warning}`),
  );
  return (
    <>
      <ul class="files row" aria-label="Files" aria-live="polite">
        {files.map((file) => (
          <li key={file.id} class="row">
            <b>{file.name}</b>
            <span class="quiet">
              {formatSize(file.size)}
              {file.problem ? ', not read' : !file.text && ', reading…'}
            </span>
            <Button
              aria-label={`Remove ${file.name}`}
              onClick={({ currentTarget }) => {
                currentTarget.form?.querySelector('textarea')?.focus();
                draft.remove([file]);
              }}
            >
              ×
            </Button>
          </li>
        ))}
      </ul>
      <Alert error={problems[0]}>
        {problems.slice(1).map((problem) => (
          <p key={problem}>{problem}</p>
        ))}
      </Alert>
      {warnings.map((warning) => (
        <p key={warning} class="note warning">
          {warning}
        </p>
      ))}
    </>
  );
}
