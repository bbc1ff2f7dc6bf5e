import type { CaseInput } from '../cases/input.ts';
import type { Records } from '../cases/records.ts';
import type { Part } from '../documents/part.ts';
import type { ReadRequest } from '../documents/worker.ts';
import type { IrohFetch } from '../iroh/transport.ts';
import type { Triage } from '../triage/triage.ts';

export type ReadDocument = (
  request: ReadRequest,
  signal: AbortSignal,
  progress?: (step: string) => void,
) => Promise<Part>;

/** What one user's investigation needs from the page. */
export interface InvestigationDeps {
  fetch: IrohFetch;
  records: Records;
  readDocument: ReadDocument;
  triage(input: CaseInput, ownDomains: string[]): Promise<Triage>;
  ownDomains: string[];
  /** IROH's clock. */
  now(): number;
  /** Whether verdicts are to follow each Inspect unasked. */
  wantsVerdicts(): boolean;
}
