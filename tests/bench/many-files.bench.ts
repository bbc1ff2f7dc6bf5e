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
  async function measure(files, found) {
    const { time, outcome } = await runWithFiles(page, files);
    expect(outcome).toBe(`Found ${found.toLocaleString('en')} observables.`);
    return time;
  }
  // In turn, so that a busy moment slows both alike. The first round warms up.
  const rounds = [];
  while (rounds.length <= RUNS)
    rounds.push([await measure({ 'mails.zip': zip(mails) }, FOUND + MAILS + 1), await measure(mails, FOUND)]);
  const [zipped, loose] = [0, 1].map((kind) => median(rounds.slice(1).map((round) => round[kind])));
  report(`${MAILS} mails in a zip: from the drop to the table`, zipped, 'ms');
  report(`${MAILS} mails as files: from the drop to the table`, loose, 'ms');
  report('time as files, against the zip', loose / zipped, '×', 2);
});
