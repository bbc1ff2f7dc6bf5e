import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { toggled } from '../../../../investigation/view.ts';
import { inFigures } from '../../../../observables/words.ts';
import type { AudienceOf } from '../../../../triage/campaign/audience.ts';
import type { QueueEntry } from '../../../../triage/queue.ts';
import { Button } from '../../../shared/button.tsx';
import { asChoice, EntryItem } from './entry-item.tsx';
import type { ResolutionOf } from './entry-words.ts';
import { ALL, type QueueState } from './queue-state.ts';
import { useBeforePaint } from './use-before-paint.ts';
import { useSteadyOrder } from './use-entries.ts';

/** How many entries are drawn at first, and added at a time. */
const PAGE = 100;
const PAGE_KEY_STEP = 10;

/** How far each key moves. */
const MOVES: Record<string, number> = {
  ArrowDown: 1,
  j: 1,
  ArrowUp: -1,
  k: -1,
  PageDown: PAGE_KEY_STEP,
  PageUp: -PAGE_KEY_STEP,
  End: Infinity,
  Home: -Infinity,
};

function scrollWithin(box: HTMLElement, element: HTMLElement) {
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  box.scrollTop += Math.min(0, inner.top - outer.top) || Math.max(0, inner.bottom - outer.bottom);
}

interface Props {
  entries: QueueEntry[];
  queue: QueueState;
  /** Absent while the whole case is chosen. */
  chosen?: QueueEntry;
  hasCard(entry: QueueEntry): boolean;
  audienceOf: AudienceOf;
  resolutionOf?: ResolutionOf;
  /** What the first entry says. */
  children: ComponentChildren;
}

export function EntryList({
  entries: latest,
  queue,
  chosen,
  hasCard,
  audienceOf,
  resolutionOf,
  children,
}: Props) {
  const box = useRef<HTMLDivElement>(null);
  const { entries, release } = useSteadyOrder(latest, box);
  const isUnfolded = (id: string) =>
    id === chosen?.parentId || queue.startsUnfolded !== queue.toggled.value.has(id);
  const visible = entries.filter(({ parentId }) => !parentId || isUnfolded(parentId));
  const index = visible.findIndex(({ id }) => id === chosen?.id);

  // What is drawn always has the chosen entry, which is the tab stop.
  const range = useRef({ start: 0, end: PAGE });
  const [, redraw] = useState({});
  if (index >= range.current.end || Math.max(index, 0) < range.current.start) {
    const start = Math.max(0, Math.min(index - PAGE / 2, visible.length - PAGE));
    range.current = { start, end: start + PAGE };
  }
  const { start, end } = range.current;
  const extendTo = (wider: { start: number; end: number }) => () => {
    range.current = wider;
    redraw({});
    focusChosen({ preventScroll: true });
  };

  const chosenButton = () => box.current?.querySelector<HTMLElement>('[aria-current]');
  const focusChosen = (options?: FocusOptions) => chosenButton()?.focus(options);
  const takesFocus = useRef(false);
  useBeforePaint(() => {
    if (takesFocus.current) {
      focusChosen({ preventScroll: true });
      chosenButton()?.scrollIntoView({ block: 'nearest' });
    }
    takesFocus.current = false;
  }, [chosen?.id]);

  useLayoutEffect(() => {
    // The entry that had the focus is no longer drawn, and the next key must not get lost.
    if (takesFocus.current && document.activeElement === document.body) focusChosen({ preventScroll: true });
    // After a reload, its campaign must stay open when another entry is chosen.
    if (chosen?.parentId) setUnfolded(chosen.parentId, true);
  }, [chosen?.id]);

  // A new order, or a return to the page, scrolls only the list.
  useBeforePaint(() => {
    const button = chosen && chosenButton();
    if (box.current && button) scrollWithin(box.current, button);
  }, [index]);

  function choose(id: string) {
    takesFocus.current = id !== (chosen?.id ?? ALL);
    queue.choose(id);
  }

  function setUnfolded(id: string, unfolded: boolean) {
    if (!unfolded && id === chosen?.parentId) choose(id);
    const isToggled = queue.toggled.value.has(id);
    if (isToggled !== (unfolded !== queue.startsUnfolded))
      queue.toggled.value = toggled(queue.toggled.value, id);
  }

  /** As in a tree: Right unfolds and then goes in, and Left goes out and then folds. */
  function press(event: KeyboardEvent) {
    const { key, ctrlKey, metaKey, altKey } = event;
    const isSideways = key === 'ArrowLeft' || key === 'ArrowRight';
    if (ctrlKey || metaKey || altKey || !(isSideways || Object.hasOwn(MOVES, key))) return;
    event.preventDefault();
    const moveBy = (step: number) => choose(visible[Math.min(index + step, visible.length - 1)]?.id ?? ALL);
    if (!isSideways) moveBy(MOVES[key] ?? 0);
    else if (key === 'ArrowLeft' && chosen?.parentId) choose(chosen.parentId);
    else if (!chosen?.campaign) return;
    else if (key === 'ArrowRight' && isUnfolded(chosen.id)) moveBy(1);
    else setUnfolded(chosen.id, key === 'ArrowRight');
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the events of the buttons inside it
    <div class="entries" ref={box} onKeyDown={press} onPointerLeave={release} onFocusOut={release}>
      <Button class="entry" {...asChoice(!chosen)} onClick={() => choose(ALL)}>
        {children}
      </Button>
      {start > 0 && (
        <Button class="more" tabIndex={-1} onClick={extendTo({ start: Math.max(0, start - PAGE), end })}>
          Show earlier ({inFigures(start)} left)
        </Button>
      )}
      <ol class="plain">
        {visible.slice(start, end).map((entry) => (
          <EntryItem
            key={entry.id}
            entry={entry}
            audienceOf={audienceOf}
            resolutionOf={resolutionOf}
            isChosen={entry.id === chosen?.id}
            hasCard={hasCard(entry)}
            isUnfolded={isUnfolded(entry.id)}
            onChoose={() => choose(entry.id)}
            onFold={() => setUnfolded(entry.id, !isUnfolded(entry.id))}
          />
        ))}
      </ol>
      {end < visible.length && (
        <Button class="more" tabIndex={-1} onClick={extendTo({ start, end: end + PAGE })}>
          Show more ({inFigures(visible.length - end)} left)
        </Button>
      )}
    </div>
  );
}
