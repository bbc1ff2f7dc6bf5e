import { useEffect } from 'preact/hooks';

interface Props {
  isSmall: boolean;
  onOpen(contents: (File | string)[]): void;
}

/** A paste counts anywhere on the page, since the page has no other use for one. */
function usePaste(onOpen: Props['onOpen']) {
  useEffect(() => {
    function paste(event: ClipboardEvent) {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      const files = [...(event.clipboardData?.files ?? [])];
      // A file manager puts a copied file's name beside it, as text.
      const contents = files.length || !text.trim() ? files : [text];
      if (!contents.length) return;
      event.preventDefault();
      onOpen(contents);
    }
    addEventListener('paste', paste);
    return () => removeEventListener('paste', paste);
  }, [onOpen]);
}

/** What is put into it is opened like a file, and leaves it empty for the next mail. */
export function PasteBox({ isSmall, onOpen }: Props) {
  usePaste(onOpen);

  function take(box: HTMLTextAreaElement, inserted = '') {
    const text = box.value + inserted;
    if (!text.trim()) return;
    box.value = '';
    onOpen([text]);
  }

  return (
    <textarea
      aria-label="Paste a mail"
      placeholder={
        isSmall ? 'Paste or drop more here.' : 'Paste a mail’s source, with its headers, or drop files here.'
      }
      rows={isSmall ? 1 : 6}
      // Spell checkers may send the text to a third party, and a browser saves a form's text for a reload.
      spellcheck={false}
      autocomplete="off"
      // A phone's keyboard inserts its clipboard as if it were typed, line by line.
      onBeforeInput={(event) => {
        if (!event.data?.trim().includes('\n')) return;
        event.preventDefault();
        take(event.currentTarget, event.data);
      }}
      // Dropped text comes whole. Typed text waits until the box is left.
      onInput={({ currentTarget, inputType }) => {
        if (!inputType || inputType.startsWith('insertFrom')) take(currentTarget);
      }}
      onBlur={({ currentTarget }) => take(currentTarget)}
    />
  );
}
