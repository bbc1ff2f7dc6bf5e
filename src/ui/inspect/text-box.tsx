import { useSignal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { LONG_TEXT } from '../../investigation/draft.ts';

interface Props {
  text: string;
  /** While there is a run, shown or still being restored, the box is small unless it is in use. A new run shrinks it again. */
  runId?: string;
  onText(text: string): void;
  onOpen(sources: (File | string)[]): void;
}

type BoxEvent<Kind> = Kind & { currentTarget: HTMLTextAreaElement };

const HREF = /<a\s[^<>]{0,2000}?\bhref="(?:mailto:|(?=h..ps?:))([^"]+)"/gi;

/** The links behind the text that was copied from a page. A browser writes this HTML itself, so its form is known. */
function hiddenLinks(html: string, text: string): string[] {
  const links = [...html.matchAll(HREF)].map(([, link = '']) => link.replaceAll('&amp;', '&'));
  const words = new Set(text.split(/\s+/));
  return [...new Set(links)].filter((link) => !words.has(link) && !words.has(link.replace(/\/$/, '')));
}

/** Gives a function that waits until no pointer is down. */
function useAfterClick() {
  const released = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    function press() {
      released.current = new Promise((resolve) => {
        for (const type of ['pointerup', 'pointercancel'])
          addEventListener(type, () => setTimeout(resolve), { once: true });
      });
    }
    addEventListener('pointerdown', press);
    return () => removeEventListener('pointerdown', press);
  }, []);
  return () => released.current;
}

export function TextBox({ text, runId, onText, onOpen }: Props) {
  /** The run beside which the box was last in use. */
  const usedBeside = useSignal<string>();
  const isSmall = !!runId && usedBeside.value !== runId;
  const afterClick = useAfterClick();
  function use() {
    usedBeside.value = runId;
  }

  /** Shrinking under a pressed pointer would move the button away from it. */
  async function leave({ currentTarget: box }: BoxEvent<FocusEvent>) {
    await afterClick();
    if (document.activeElement !== box) usedBeside.value = undefined;
  }

  function insert(event: BoxEvent<Event>, inserted: string) {
    const box = event.currentTarget;
    event.preventDefault();
    box.setRangeText(inserted, box.selectionStart, box.selectionEnd, 'end');
    onText(box.value);
  }

  function paste(event: BoxEvent<ClipboardEvent>) {
    const clipboard = event.clipboardData;
    const plain = clipboard?.getData('text/plain') ?? '';
    const links = hiddenLinks(clipboard?.getData('text/html') ?? '', plain);
    const whole = [plain, ...links].join('\n');
    const files = plain ? [] : [...(clipboard?.files ?? [])];
    // The next mail must not run on from the last word of the one that was inspected.
    const runsOn = event.currentTarget.selectionStart === text.length && /\S/.test(text.slice(-1));
    const lineBreak = runId && runsOn && plain.includes('\n') ? '\n' : '';
    if (files.length || whole.length > LONG_TEXT) {
      event.preventDefault();
      onOpen(files.length ? files : [whole]);
    } else if (links.length) insert(event, `${lineBreak}${whole}\n`);
    else if (lineBreak) insert(event, lineBreak + whole);
  }

  /** Some keyboards insert a clipboard line by line, which takes quadratic time. */
  function insertAtOnce(event: BoxEvent<InputEvent>) {
    if (event.inputType === 'insertText' && event.data?.includes('\n', 1000)) insert(event, event.data);
  }

  return (
    <textarea
      aria-label="Text to inspect"
      placeholder={
        isSmall
          ? 'Paste or drop more here.'
          : 'Paste a report, mail or log, or drop files here. Ctrl+Enter or ⌘+Enter runs it.'
      }
      rows={isSmall ? 1 : 8}
      // Spell checkers may send the text to a third party.
      spellcheck={false}
      value={text}
      onInput={(event) => {
        use();
        onText(event.currentTarget.value);
      }}
      onFocus={use}
      onClick={use}
      onBlur={leave}
      onBeforeInput={insertAtOnce}
      onPaste={paste}
    />
  );
}
