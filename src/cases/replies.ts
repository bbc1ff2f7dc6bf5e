import type { Observable } from '../iroh/inspect.ts';
import type { CaseEvent } from './case.ts';

export type Reply = Extract<CaseEvent, { reply: unknown }>;

/** What a reply says about the values that `isWanted`. Nothing if it is about none of them. */
export function narrowReply(event: CaseEvent, isWanted: (value: Observable) => boolean): Reply[] {
  if (event.kind === 'observed') return isWanted(event.reply.value) ? [event] : [];
  if (event.kind !== 'deliberated') return [];
  const values = event.reply.values.filter(isWanted);
  const verdicts = event.reply.verdicts.filter(({ observable }) => isWanted(observable));
  return values.length ? [{ ...event, reply: { ...event.reply, values, verdicts } }] : [];
}
