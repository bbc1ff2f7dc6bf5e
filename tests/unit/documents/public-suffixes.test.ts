import { expect, test } from 'vitest';
import { ownerOf } from '../../../src/documents/public-suffixes.ts';
import { cardWith, ENTRY, wordsOf } from '../../support/mails.ts';

test.each([
  ['www.gov.uk', 'gov.uk'],
  ['gov.br', 'gov.br'],
  ['detran.gov.br', 'detran.gov.br'],
  ['www.com', 'www.com'],
  ['a.contoso.github.io', 'contoso.github.io'],
  ['contoso-my.sharepoint.com', 'contoso.sharepoint.com'],
  ['contoso-my.zendesk.com', 'contoso-my.zendesk.com'],
  ['contoso.mail.onmicrosoft.com', 'contoso.onmicrosoft.com'],
  ['contoso-com.20230601.gappssmtp.com', 'contoso-com.gappssmtp.com'],
  ['a.contoso.atlassian.net', 'contoso.atlassian.net'],
  ['contoso.my.salesforce.com', 'contoso.my.salesforce.com'],
  ['contoso.lightning.force.com', 'contoso.lightning.force.com'],
  ['login.salesforce.com', 'salesforce.com'],
  ['www.zendesk.com', 'zendesk.com'],
  ['contoso.sharepoint.com.example.net', 'example.net'],
])('%s is owned by %s', (host, owner) => expect(ownerOf(host)).toBe(owner));

test.each([
  ['another tenant', 'one.onmicrosoft.com', []],
  ['the same tenant', 'two.onmicrosoft.com', ['DKIM pass']],
  ['the service itself', 'onmicrosoft.com', ['DKIM pass']],
])('a pass for %s, %s, vouches as %j', async (_, domain, vouched) => {
  const headers = `Authentication-Results: mx; dkim=pass header.d=${domain}\n${ENTRY}\nFrom: a@two.onmicrosoft.com`;
  expect(wordsOf(await cardWith({ headers })).vouched).toEqual(vouched);
});
