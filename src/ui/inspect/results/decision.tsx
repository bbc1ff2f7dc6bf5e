import {
  createResolver,
  noteFor,
  RESOLUTIONS,
  type Resolution,
  toNoted,
  toResolved,
} from '../../../cases/decisions.ts';
import {
  commonResolution,
  describeResolutions,
  notesIn,
  resolutionsIn,
} from '../../../cases/report/decision.ts';
import { toReply } from '../../../cases/report/reply.ts';
import type { ActiveCase } from '../../../investigation/active-case.ts';
import { useAction } from '../../shared/action.ts';
import { Button } from '../../shared/button.tsx';
import { copy } from '../../shared/clipboard.ts';
import { Outcome } from './outcome.tsx';

/** Names this page among those that edit a note. */
const editor = crypto.randomUUID();

/** The resolution and the note: of the case, or of the mails that are chosen in its queue. */
export function Decision({ activeCase: { mailIds, decide, ...own } }: { activeCase: ActiveCase }) {
  const action = useAction();
  const state = own.state.value;
  const decisions = own.decisions.value;
  const resolutions = resolutionsIn(state, decisions);
  const common = commonResolution(resolutions);
  const ofCase = createResolver(decisions)();
  const note = noteFor(decisions, editor, mailIds);
  // With all mails chosen, the notes on single ones would be too many.
  const otherNotes = notesIn(state, decisions).filter(
    (other) => other !== note && (mailIds || !other.mailIds),
  );
  return (
    <>
      <div class="row decision">
        <label for="resolution">Resolution</label>
        <select
          id="resolution"
          value={mailIds ? (common ?? '') : ofCase}
          onChange={({ currentTarget }) =>
            decide(toResolved(decisions, currentTarget.value as Resolution, mailIds))
          }
        >
          {mailIds && !common && (
            <option value="" disabled>
              Mixed
            </option>
          )}
          {RESOLUTIONS.map((one) => (
            <option key={one}>{one}</option>
          ))}
        </select>
        <textarea
          aria-label="Note"
          placeholder="Note, for the summary"
          rows={1}
          spellcheck={false}
          value={note?.text ?? ''}
          onInput={({ currentTarget }) =>
            decide(toNoted(own.decisions.peek(), editor, currentTarget.value, mailIds))
          }
        />
        <Button onClick={() => action.run(() => copy(toReply(state, decisions), 'Copied the reply.'))}>
          Copy reply
        </Button>
      </div>
      <Outcome {...action.state.value} />
      {(mailIds ? !common : common !== ofCase) && (
        <p class="quiet">
          {describeResolutions(resolutions)}.{' '}
          {!mailIds && 'A mail that has a resolution of its own keeps it.'}
        </p>
      )}
      {otherNotes.map(({ text }) => (
        <p key={text} class="quiet">
          Also noted: {text}
        </p>
      ))}
    </>
  );
}
