import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import type { MailFacts } from '../../../documents/mail-facts.ts';
import { revealed } from '../../../text/reveal.ts';
import { Button } from '../../shared/button.tsx';

function Block({ title, text, kind }: { title: string; text?: string; kind?: 'headers' }) {
  if (!text) return null;
  return (
    <>
      <h3>{title}</h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <pre class={kind} tabIndex={0}>
        {text.replace(/[^\r\n\t]+/g, revealed)}
      </pre>
    </>
  );
}

interface Props {
  text: NonNullable<MailFacts['text']>;
  /** Unfolds with the text. */
  children?: ComponentChildren;
}

/** Plain text only: nothing in it is a link, is rendered or is fetched. */
export function MailText({ text: { headers, html, plain }, children }: Props) {
  const open = useSignal(false);
  return (
    <>
      <Button
        class="unfold"
        aria-expanded={open.value}
        onClick={() => {
          open.value = !open.value;
        }}
      >
        Show text
      </Button>
      {open.value && (
        <>
          <Block title="Body" text={html ?? plain} />
          <Block title="Body, plain-text version" text={html && plain} />
          {!html && !plain && <p class="quiet">It has no text that could be read.</p>}
          <Block title="Headers" text={headers} kind="headers" />
        </>
      )}
      {children && <div hidden={!open.value}>{children}</div>}
    </>
  );
}
