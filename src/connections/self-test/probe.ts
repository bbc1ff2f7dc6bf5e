import { parseJson } from '../../iroh/json.ts';
import type { IrohFetch, Send } from '../../iroh/transport.ts';

export type Outcome = 'held' | 'differs' | 'not tested';

/** Never holds a value from a reply: only our own words, shapes and numbers. */
export type Observation = [Outcome, string];

/** The signed-in session, as far as the test needs it. */
export interface Subject {
  irohUrl: string;
  /** False when IROH is on the page's own origin, where CORS plays no part. */
  isCrossOrigin: boolean;
  scopes: string[];
  send: Send;
  /** It neither refreshes nor retries, so that a fault here cannot end the session. */
  fetch: IrohFetch;
  namedByBasic: boolean;
  /** As many bytes as the app sends to inspect at once. */
  pieceBytes: number;
  /** Nothing if there is no refresh token. A refusal leaves the session standing. */
  refresh(): Promise<
    { rotated: boolean; dueToRotate: boolean; seconds?: number; isJwt: boolean } | undefined
  >;
}

export interface Probe {
  assumption: string;
  scope?: string;
  run(subject: Subject): Promise<Observation>;
}

export const judged = (held: boolean, detail: string): Observation => [held ? 'held' : 'differs', detail];

export const bodyOf = async (reply: Promise<Response>) => parseJson(await (await reply).text());
