import { CopyButton } from '../shared/copy-button.tsx';

export const Snippet = ({ title, text }: { title: string; text: string }) => (
  <details>
    <summary>{title}</summary>
    <div class="stack">
      <pre class="sample">{text}</pre>
      <CopyButton label={`Copy ${title.replace(/^A/, 'a')}`} text={text} />
    </div>
  </details>
);
