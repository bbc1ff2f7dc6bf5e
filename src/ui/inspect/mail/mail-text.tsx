import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import type { MailFacts } from '../../../documents/mail-facts.ts';
import type { Part } from '../../../documents/part.ts';
import { counted } from '../../../observables/words.ts';
import { revealed } from '../../../text/reveal.ts';
import { filesIn } from './attached-files.ts';
import { Unfold } from './unfold.tsx';

/** An archive can hold a thousand files. */
const MAX_FILES_SHOWN = 20;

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
  part: Part;
  /** Unfolds with the text. */
  children?: ComponentChildren;
}

function Blocks({ text: { headers, html, plain }, part }: Props) {
  const files = filesIn(part).filter(({ text }) => text);
  const rest = files.length - MAX_FILES_SHOWN;
  return (
    <>
      <Block title="Body" text={html ?? plain} />
      <Block title="Body, plain-text version" text={html && plain} />
      {!html && !plain && !files.length && <p class="quiet">It has no text that could be read.</p>}
      {files.slice(0, MAX_FILES_SHOWN).map(({ path, text }, index) => (
        <Block key={index} title={`Attachment: ${path}`} text={text} />
      ))}
      {rest > 0 && <p class="quiet">Not shown: {counted(rest, 'more file')}.</p>}
      <Block title="Headers" text={headers} kind="headers" />
    </>
  );
}

/** Plain text only: nothing in it is a link, is rendered or is fetched. */
export function MailText({ text, part, children }: Props) {
  const open = useSignal(false);
  return (
    <>
      <Unfold open={open}>Show text</Unfold>
      {open.value && <Blocks text={text} part={part} />}
      {children && <div hidden={!open.value}>{children}</div>}
    </>
  );
}
