// IROH's 8,000 requests an hour are the whole organization's, so a value that was just asked about is not asked again.

import type { Observable } from '../iroh/inspect.ts';
import { keyOf } from '../observables/keys.ts';
import { mergeObservation } from '../observables/sightings/observed.ts';
import { mergeVerdicts, validity } from '../observables/verdicts.ts';
import type { CaseEvent, ModuleQuestion } from './case.ts';
import type { Records } from './records.ts';
import { narrowReply, type Reply } from './replies.ts';

export const REUSED_FOR = 15 * 60_000;

const REPLY_IN_NAME = / (deliberated|observed) (\d+) /;

/** Each value of a reply, and whether every module answered for it, with no verdict that has ended or begun since. */
function completeness(event: Reply, now: number): [key: string, isComplete: boolean][] {
  if (event.kind === 'observed')
    return [[keyOf(event.reply.value), !mergeObservation(undefined, event.reply).failures.length]];
  return [...mergeVerdicts(new Map(), event.reply)].map(([key, { failures, answers }]) => [
    key,
    !failures.length &&
      answers.every((answer) => validity(answer) === validity({ ...answer, answeredAt: now })),
  ]);
}

/** From any of the user's cases: the latest reply about each value, if that is recent and complete. `now` is IROH's clock. */
export async function recentReplies(
  history: Records,
  question: ModuleQuestion,
  values: Observable[],
  now: number,
): Promise<CaseEvent[]> {
  const wantedKind = question === 'verdicts' ? 'deliberated' : 'observed';
  const names = (await history.names('events ')).filter((name) => {
    const [, kind, storedAt] = REPLY_IN_NAME.exec(name) ?? [];
    return kind === wantedKind && Date.now() - Number(storedAt) < REUSED_FOR;
  });
  const latestFirst = (await history.readMany<Reply[]>(names))
    .flatMap((events) => events ?? [])
    .filter(({ reply }) => Math.abs(now - reply.at) < REUSED_FOR)
    .sort((one, other) => one.reply.at - other.reply.at)
    .reverse();
  const unanswered = new Set(values.map(keyOf));
  return latestFirst.flatMap((event) => {
    // Only the latest reply about a value counts, even if that one is incomplete.
    const reusable = new Set(
      completeness(event, now).flatMap(([key, isComplete]) =>
        unanswered.delete(key) && isComplete ? key : [],
      ),
    );
    return reusable.size ? narrowReply(event, (value) => reusable.has(keyOf(value))) : [];
  });
}
