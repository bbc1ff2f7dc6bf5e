import { expect, test } from 'vitest';
import { readDocument, rereadDocument } from '../../../../src/documents/read.ts';
import { mailWith } from '../../../support/documents.ts';
import { ENTRY, FROM_COLLEAGUE, PHISH } from '../../../support/mails.ts';

const GATEWAY = 'Received: from gw.corp.example (gw.corp.example [192.0.2.9])\n by mx.example.com';

test.each([
  ['a colleague’s wrapper', mailWith({ 'in.eml': PHISH }, { headers: FROM_COLLEAGUE })],
  [
    'a mail behind our gateway',
    mailWith({}, { headers: `${GATEWAY}\n${ENTRY}\nFrom: a@example.org`, html: 'Hi' }),
  ],
  [
    'a quoted sender who shows our address',
    mailWith({}, { html: 'Begin forwarded message:<br>From: "boss@corp.example" &lt;a@example.net&gt;' }),
  ],
])('%s, read again with other domains of ours, is as if it were opened with them', async (_, mail) => {
  const [without, withOurs] = await Promise.all(
    [[], ['corp.example']].map((ownDomains) => readDocument('m.eml', mail, { ownDomains })),
  );
  expect(without).not.toEqual(withOurs);
  expect(await rereadDocument(without, ['corp.example'])).toEqual(withOurs);
  expect(await rereadDocument(withOurs, [])).toEqual(without);
});
