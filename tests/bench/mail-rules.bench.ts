import { test } from '@playwright/test';
import { locateParts } from '../../src/documents/locations.ts';
import { readContent } from '../../src/documents/mail/content.ts';
import { destinationsOf } from '../../src/documents/mail/links.ts';
import { collectShown } from '../../src/documents/mail/shown.ts';
import { readDocument } from '../../src/documents/read.ts';
import { parseHtml } from '../../src/documents/text-files/html.ts';
import { walkMarkup } from '../../src/documents/text-files/markup.ts';
import { memoize } from '../../src/text/memoize.ts';
import { assess } from '../../src/triage/assessment.ts';
import { mailsIn } from '../../src/triage/mails.ts';
import { signsOf } from '../../src/triage/signs/signs.ts';
import { mailWith } from '../support/documents.ts';
import { ENTRY, PHISH_HEADERS } from '../support/mails.ts';
import { median, report } from './report.ts';

const RUNS = 201;
const OWN_DOMAINS = ['corp.example'];

const times = (count, make) => Array.from({ length: count }, (_, number) => make(number)).join('\n');

/** A received mail has some fifty headers, among them signatures and the filters' notes. */
const HEADERS = [
  PHISH_HEADERS,
  times(4, () => ENTRY),
  times(
    40,
    (number) =>
      `X-Sample-${number}: ${Buffer.from(`sample ${number} `.repeat(number % 8 ? 3 : 60)).toString('base64')}`,
  ),
].join('\n');

const paragraph = (number) =>
  `<tr><td style="padding:12px;font-size:14px;color:#333">Part ${number} of this sample tells of your account, of an order and of what happens next. Read it when you have a moment.</td></tr>`;

const button = (number) =>
  `<tr><td><a href="https://click.example.net/ls/click?upn=${'Ab3-'.repeat(30)}${number}"><img src="https://images.example.net/${number}.png" alt="Offer"></a></td></tr>`;

const BODIES = {
  'a short lure': `<table>${times(4, paragraph)}${times(2, button)}</table>`,
  'a newsletter of 40 links': `<table>${times(60, paragraph)}${times(40, button)}</table>`,
};

/** The reader walks a page once for all that need it, so the walk itself is not the rules' time. */
function stepsOfWalk(page) {
  const steps = [];
  walkMarkup(page, false, {
    open: (name, attributes) => steps.push((visitor) => visitor.open(name, attributes)),
    close: (name) => steps.push((visitor) => visitor.close(name)),
    text: (text) => steps.push((visitor) => visitor.text(text)),
  });
  return steps;
}

async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

// Both halves are plain JavaScript, so Node times them with less noise than a page and its worker would.
test('what the rules add to reading a mail', async () => {
  for (const [name, page] of Object.entries(BODIES)) {
    const bytes = Buffer.from(mailWith({}, { headers: HEADERS, html: page }));
    const read = () => readDocument('m.eml', bytes, { ownDomains: OWN_DOMAINS });
    const document = await read();
    const { links } = parseHtml(page);
    const known = { plain: '', links, destinationsOf: memoize(destinationsOf) };
    const steps = stepsOfWalk(page);
    const shares = [];
    while (shares.length < RUNS) {
      const reading = await timeOf(read);
      // The reader gathers these facts for the rules alone, so they count as the rules' time.
      const facts = await timeOf(() => {
        const shown = collectShown();
        for (const step of steps) step(shown);
        readContent({ ...known, shown: shown.result() }, document.mail);
      });
      const rules = await timeOf(() => assess(signsOf(mailsIn(locateParts([document]), OWN_DOMAINS)[0])));
      shares.push((100 * (facts + rules)) / (reading - facts));
    }
    report(`time that the rules add to ${name}`, median(shares), '%', 30);
  }
});
