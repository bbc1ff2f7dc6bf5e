import { mailWith, zip } from '../support/documents.ts';
import { expect, test } from '../support/fixtures.ts';
import { signIn } from '../support/user.ts';
import { median, report } from './report.ts';
import { rememberReplies, runWithFiles } from './run-once.ts';

const RUNS = 5;
const MAILS = 200;
/** A zip adds its own hash and its members'. */
const FOUND = 4 * MAILS + 3;

const mailOf = (number) =>
  mailWith(
    {},
    {
      headers: `From: sender${number}@example.org\nTo: ann@example.com\nSubject: Invoice ${number}`,
      html: `Please <a href="https://pay${number}.example.net/invoice">pay</a> today.`,
    },
  );

test('many small mails, dropped at once', async ({ page, iroh }) => {
  rememberReplies(iroh);
  await signIn(page);
  const mails = Object.fromEntries(Array.from({ length: MAILS }, (_, n) => [`mail${n}.eml`, mailOf(n)]));
  async function measure(name, files, found) {
    await runWithFiles(page, files);
    const times = [];
    while (times.length < RUNS) {
      const { time, outcome } = await runWithFiles(page, files);
      expect(outcome).toBe(`Found ${found.toLocaleString('en')} observables.`);
      times.push(time);
    }
    report(`${MAILS} mails ${name}: from the drop to the table`, median(times), 'ms');
    return median(times);
  }
  const zipped = await measure('in a zip', { 'mails.zip': zip(mails) }, FOUND + MAILS + 1);
  const loose = await measure('as files', mails, FOUND);
  report('time as files, against the zip', loose / zipped, '×', 2);
});
