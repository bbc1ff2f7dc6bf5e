import { useMemo } from 'preact/hooks';
import { signsSentence, verdictSentence } from '../../../investigation/answer.ts';
import type { Run } from '../../../investigation/run.ts';

export function Answer({ run }: { run: Run }) {
  // The mails stay as they are while replies come in.
  const signs = useMemo(() => signsSentence(run), [run]);
  const counts = run.view.verdictCounts.value;
  const worst = ['Malicious', 'Suspicious'].find((verdict) => counts.has(verdict));
  return (
    <p class="answer" data-worst={worst} aria-live="polite">
      {verdictSentence(run)}
      <span class="signs">{signs}</span>
    </p>
  );
}
