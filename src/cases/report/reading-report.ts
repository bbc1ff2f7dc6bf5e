// The answer and the summary of mail that was only read in the browser.

import { formatUtc } from '../../observables/times.ts';
import { listed } from '../../observables/words.ts';
import { type Quote, revealed } from '../../text/reveal.ts';
import type { CoveredCase } from '../coverage.ts';
import { describeUnread } from '../input.ts';
import { type Answer, answerOf } from './answer.ts';
import { mailSections } from './mail-sections.ts';
import { answerBlocks, quoted, section, sourcesSection } from './summary.ts';
import { filesWithoutMail } from './unassessed.ts';

const NOT_ASKED = 'No module was asked for verdicts or sightings.';

export function readingAnswerOf(reading: CoveredCase, quote: Quote = revealed): Answer {
  const answer = answerOf(reading, quote);
  const names = filesWithoutMail(reading.input).map(({ path }) => quote(path));
  const withoutMail = names.length ? [`No mail was found in ${listed(names, 2)}.`] : [];
  return { ...answer, gaps: [...answer.gaps, ...withoutMail], limits: [NOT_ASKED] };
}

export function toReadingSummary(reading: CoveredCase): string {
  const { input, createdAt } = reading;
  const answer = readingAnswerOf(reading, quoted);
  const blocks = [
    `# IROH Lens summary, ${formatUtc(createdAt)}`,
    ...answerBlocks(answer),
    [`From ${answer.sources}.`, ...answer.gaps, ...answer.limits].join(' '),
    ...sourcesSection(reading),
    ...mailSections(reading),
    ...section('Not read, or not assessed', [
      ...input.unread.map((unread) => quoted(describeUnread(unread))),
      ...filesWithoutMail(input).map(({ path }) => `No mail was found in ${quoted(path)}`),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}
