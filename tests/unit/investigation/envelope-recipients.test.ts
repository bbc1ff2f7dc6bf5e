import { expect, test } from 'vitest';
import { mailWith } from '../../support/documents.ts';
import { DELIBERATE, OBSERVE } from '../../support/faults.ts';
import { investigate, setUp } from '../../support/investigation.ts';

test.each([
  'Delivered-To: pat@partner.example',
  'X-Original-To: Pat@Partner.example',
  'Envelope-To: <kim@partner.example>,\n <pat@partner.example>',
  'Bcc: "Sample, Pat" <pat@partner.example>',
  'Original-Recipient: rfc822;pat@partner.example',
  'Received: from a.example.net by mx.example.org\n\tfor <pat@partner.example>; Thu, 1 Oct 2026 10:00:00 +0000',
])('a recipient that only %j names is held back', async (header) => {
  const { tab, iroh } = await setUp();
  const headers = `${header}\nFrom: desk@example.net\nTo: undisclosed-recipients:;\nSubject: Notice`;
  const html = '<a href="https://login.example.com/?e=pat@partner.example">Open</a>';
  await tab.open([new File([mailWith({}, { headers, html })], 'a.eml')]);
  await investigate(tab, '');
  const sent = [...iroh.sent(DELIBERATE), ...iroh.sent(OBSERVE)].map(({ body }) => body).join();
  expect(sent).toContain('login.example.com');
  expect(sent).not.toMatch(/pat@/i);
});
