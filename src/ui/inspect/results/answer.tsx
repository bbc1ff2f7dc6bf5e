import { signsSentence, verdictSentence } from '../../../investigation/answer.ts';
import type { Run } from '../../../investigation/run.ts';

export function Answer({ run }: { run: Run }) {
  const counts = run.view.verdictCounts.value;
  const worst = ['Malicious', 'Suspicious'].find((verdict) => counts.has(verdict));
  return (
    <p class="answer" data-worst={worst} aria-live="polite">
      {verdictSentence(run)}
      <span class="signs">{signsSentence(run)}</span>
    </p>
  );
}
