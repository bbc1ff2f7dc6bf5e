import { Alert } from '../../shared/alert.tsx';

/** What came of the last button that was pressed. */
export const Outcome = ({ result, error }: { result?: string; error?: unknown }) => (
  <>
    <p role="status">{result}</p>
    <Alert error={error} />
  </>
);
