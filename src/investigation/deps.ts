import type { CaseInput } from '../cases/input.ts';
import type { Records } from '../cases/records.ts';
import type { Part } from '../documents/part.ts';
import type { Progress } from '../documents/reader.ts';
import type { ReadRequest } from '../documents/worker.ts';
import type { IrohFetch } from '../iroh/transport.ts';
import type { Triage } from '../triage/triage.ts';
import type { Migrations } from './migrate-draft.ts';
import type { Modules } from './modules.ts';

export type ReadDocument = (request: ReadRequest, signal: AbortSignal, progress?: Progress) => Promise<Part>;

/** What one user's investigation needs from the page. */
export interface InvestigationDeps {
  fetch: IrohFetch;
  /** For the draft's files. They go at sign-out. */
  records: Records;
  /** For the cases. */
  history: Records;
  /** Tells every tab that a case has changed. */
  announce(): void;
  /** Absent unless an earlier release has left records. */
  migrations?: Migrations;
  readDocument: ReadDocument;
  triage(input: CaseInput, ownDomains: string[]): Promise<Triage>;
  modules(): Promise<Modules>;
  ownDomains: string[];
  /** IROH's clock. */
  now(): number;
  /** Whether verdicts are to follow each Inspect unasked. */
  wantsVerdicts(): boolean;
  /** Whether the token's scopes allow it. */
  mayAsk(question: 'verdicts' | 'sightings'): boolean;
}
