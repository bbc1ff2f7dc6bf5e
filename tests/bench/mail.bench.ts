import { test } from '../support/fixtures.ts';
import { ENTRY, PHISH_HEADERS, results } from '../support/mails.ts';
import { signIn } from '../support/user.ts';
import { median, report } from './report.ts';
import { rememberReplies, runOnce } from './run-once.ts';

const RUNS = 5;

function mailOf(headers) {
  const pair = (index) => `Authentication-Results: ${results(`s${index}.example.net`, 'pass')}\n${ENTRY}`;
  return `${PHISH_HEADERS}\n${Array.from({ length: headers / 2 }, (_, index) => pair(index)).join('\n')}\n\nText`;
}

test('a mail of thousands of headers', async ({ page, iroh }) => {
  rememberReplies(iroh);
  await signIn(page);
  async function measure(headers) {
    const mail = Buffer.from(mailOf(headers));
    await runOnce(page, mail, 'flood.eml');
    const times = [];
    while (times.length < RUNS) times.push((await runOnce(page, mail, 'flood.eml')).time);
    report(`${headers} headers: from the drop to the table`, median(times), 'ms');
    return median(times);
  }
  const [thousand, tenThousand] = [await measure(1000), await measure(10_000)];
  report('time for ten times the headers', tenThousand / thousand, '×', 12);
});
