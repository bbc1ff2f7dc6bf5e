import { expect, test } from 'vitest';
import { campaignsOf } from '../../../src/triage/campaigns.ts';
import { inEarlierOrder, mailIdOf, queueOf } from '../../../src/triage/queue.ts';
import { countResolved, describeResolutions } from '../../../src/ui/inspect/mail/queue/entry-words.ts';
import { COPIES, lure, readingOfFiles } from '../../support/campaigns.ts';

const copy = COPIES['one link'];
const reading = await readingOfFiles({ 'a.eml': copy(1), 'b.eml': lure(2), 'c.eml': copy(3) });
const [first, single, second] = reading.mails;
const entriesOf = (...mails) => queueOf(mails, campaignsOf(reading.triage));

test('a campaign stands where its worst mail would, and no Clean copy speaks for an unchecked one', () => {
  const entries = entriesOf({ ...second, verdict: 'Clean' }, single, { ...first, verdict: 'Not checked' });
  expect(entries.map(({ id }) => id)).toEqual(['campaign 1', ...[second, first, single].map(mailIdOf)]);
  expect(entries[0].worst.verdict).toBe('Not checked');
});

test('a held order has the latest verdicts', () => {
  const latest = entriesOf({ ...single, verdict: 'Malicious' }, first, second);
  expect(inEarlierOrder(latest, entriesOf(first, second, single)).at(-1).worst.verdict).toBe('Malicious');
});

test.each([
  [['Open', 'Open'], 'Open', 0],
  [['Spam', 'Open'], '1 open', 1],
  [['Spam', 'Spam'], 'Spam', 2],
  [['Spam', 'Harmless'], 'Mixed', 2],
])('mails resolved as %j show %s', (resolutions, words, resolved) => {
  const resolutionOf = (mailId) => resolutions[mailId === mailIdOf(first) ? 0 : 1];
  expect(describeResolutions([first, second], resolutionOf)).toBe(words);
  expect(countResolved([first, second], resolutionOf)).toBe(resolved);
});
