import { useSignal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { mayHoldMail } from '../../documents/sniff-mail.ts';
import { LONG_TEXT, MAIL_SEPARATOR } from '../../investigation/draft.ts';

interface Props {
  text: string;
  /** While there is a case, shown or still being restored, the box is small unless it is in use. A new case shrinks it again. */
  caseId?: string;
  onText(text: string): void;
  onOpen(sources: (File | string)[]): void;
  /** A pasted mail is opened like a file, and not put into the box. */
  opensMail: boolean;
}

type BoxEvent<Kind> = Kind & { currentTarget: HTMLTextAreaElement };

const CARET_KEY = /^(?:Arrow|Home|End|Page)/;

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

export function TextBox({ text, caseId, onText, onOpen, opensMail }: Props) {
  /** The case beside which the box was last in use. */
  const usedBeside = useSignal<string>();
  const isSmall = !!caseId && usedBeside.value !== caseId;
  const afterClick = useAfterClick();
  /** Where a click on the small box leaves the caret is chance, since most of the text was out of sight. */
  const isCaretByChance = useRef(false);
  function use() {
    usedBeside.value = caseId;
  }

  function enter() {
    if (isSmall) isCaretByChance.current = true;
    use();
  }

  function noteCaretKey({ key }: KeyboardEvent) {
    if (CARET_KEY.test(key)) isCaretByChance.current = false;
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

  /** For a paste that goes after the text in the box, what parts the two. Nothing for one that goes to the caret. */
  function separatorBefore(
    pasted: string,
    { selectionStart, selectionEnd }: HTMLTextAreaElement,
  ): string | undefined {
    if (!text.trim() || selectionStart !== selectionEnd) return undefined;
    // Inside another mail, or right after its last line, a mail would become a part of that one.
    if (mayHoldMail(pasted) && (caseId || mayHoldMail(text))) return MAIL_SEPARATOR;
    const isListAtEnd = selectionStart === text.length && pasted.includes('\n');
    if (!caseId || !(isSmall || isCaretByChance.current || isListAtEnd)) return undefined;
    return text.endsWith('\n') ? '' : '\n';
  }

  function paste(event: BoxEvent<ClipboardEvent>) {
    const clipboard = event.clipboardData;
    const plain = clipboard?.getData('text/plain') ?? '';
    const links = hiddenLinks(clipboard?.getData('text/html') ?? '', plain);
    const whole = [plain, ...links].join('\n');
    const files = plain ? [] : [...(clipboard?.files ?? [])];
    if (files.length || whole.length > LONG_TEXT || (opensMail && mayHoldMail(plain))) {
      event.preventDefault();
      onOpen(files.length ? files : [whole]);
      return;
    }
    const separator = separatorBefore(plain, event.currentTarget);
    if (separator !== undefined) event.currentTarget.setSelectionRange(text.length, text.length);
    if (links.length) insert(event, `${separator ?? ''}${whole}\n`);
    else if (separator !== undefined) insert(event, separator + whole);
  }

  /** Some keyboards insert a clipboard line by line, which takes quadratic time. */
  function insertAtOnce(event: BoxEvent<InputEvent>) {
    const inserted = (event.inputType === 'insertText' && event.data) || '';
    if (opensMail && mayHoldMail(inserted)) {
      event.preventDefault();
      onOpen([inserted]);
    } else if (inserted.includes('\n', 1000)) insert(event, inserted);
  }

  return (
    <textarea
      aria-label="Text to inspect"
      placeholder={
        isSmall
          ? 'Paste or drop more.'
          : 'Paste a report, mail or log, or drop files here. Ctrl+Enter or ⌘+Enter presses the highlighted button.'
      }
      rows={isSmall ? 1 : 8}
      // Spell checkers may send the text to a third party.
      spellcheck={false}
      value={text}
      onInput={(event) => {
        use();
        isCaretByChance.current = false;
        onText(event.currentTarget.value);
      }}
      onPointerDown={() => {
        isCaretByChance.current = isSmall;
      }}
      onKeyDown={noteCaretKey}
      onFocus={enter}
      onClick={use}
      onBlur={leave}
      onBeforeInput={insertAtOnce}
      onPaste={paste}
    />
  );
}
