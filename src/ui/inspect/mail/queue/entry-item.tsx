import { useMemo } from 'preact/hooks';
import { counted } from '../../../../observables/words.ts';
import type { AudienceOf } from '../../../../triage/campaign/audience.ts';
import type { QueueEntry } from '../../../../triage/queue.ts';
import { Button } from '../../../shared/button.tsx';
import { regionName } from '../mail-words.tsx';
import { EntryText } from './entry-text.tsx';
import { countResolved, describeResolutions, type ResolutionOf } from './entry-words.ts';

/** Only the chosen entry is a tab stop. */
export const asChoice = (isChosen: boolean) => ({
  'aria-current': isChosen || undefined,
  tabIndex: isChosen ? 0 : -1,
});

interface Props {
  entry: QueueEntry;
  audienceOf: AudienceOf;
  resolutionOf?: ResolutionOf;
  isChosen: boolean;
  /** A mail whose card is on the page has that as its region. */
  hasCard: boolean;
  isUnfolded: boolean;
  onChoose(): void;
  onFold(): void;
}

export function EntryItem({
  entry,
  audienceOf,
  resolutionOf,
  isChosen,
  hasCard,
  isUnfolded,
  onChoose,
  onFold,
}: Props) {
  const { campaign, parentId, worst, mails } = entry;
  const resolution = resolutionOf && describeResolutions(mails, resolutionOf);
  const isResolved = resolutionOf && countResolved(mails, resolutionOf) === mails.length;
  const classes = [campaign && 'campaign', parentId && 'copy', isResolved && 'resolved'];
  // Preact skips an element that it has drawn before.
  const text = useMemo(
    () => <EntryText entry={entry} audienceOf={audienceOf} resolution={resolution} />,
    [worst.mail, worst.verdict, worst.partial, resolution],
  );
  return (
    <li class={classes.filter(Boolean).join(' ')}>
      <section aria-label={campaign || hasCard ? undefined : regionName(worst)}>
        <Button class="entry" {...asChoice(isChosen)} onClick={onChoose}>
          {text}
        </Button>
      </section>
      {campaign && (
        <Button
          class="unfold"
          tabIndex={-1}
          aria-label={`List its ${counted(mails.length, 'mail')}`}
          aria-expanded={isUnfolded}
          onClick={onFold}
        />
      )}
    </li>
  );
}
