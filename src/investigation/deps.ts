import type { Notes } from '../auth/notes.ts';
import type { IrohFetch } from '../iroh/transport.ts';

/** Storage of one tab's own, which survives a reload. `set` tells whether it worked; with no value it removes. */
export interface TabStorage {
  get(name: string): string | undefined;
  set(name: string, value?: string): boolean;
  names(): string[];
}

/** What one user's investigation is handed. */
export interface Surroundings {
  fetch: IrohFetch;
  notes: Notes;
  /** The connection's key and the session's owner, which the draft is filed under. */
  connection: string;
  owner: string;
  ownDomains: string[];
  tabStorage: TabStorage;
  /** The same after a reload, and another in a duplicated tab. */
  tabId: string;
  /** IROH's clock. */
  now(): number;
  /** Whether verdicts are to follow each run unasked. */
  wantsVerdicts(): boolean;
  /** Called when a part of the app cannot be fetched. It recovers, or throws an error that is fit to show. */
  onMissingCode(options?: { reloadLosesWork: boolean }): Promise<never>;
}
