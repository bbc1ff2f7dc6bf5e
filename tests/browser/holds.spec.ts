import { audit } from '../support/audit.ts';
import { mailWith } from '../support/documents.ts';
import { DELIBERATE, OBSERVE } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { button, openFiles, region, row, signIn } from '../support/user.ts';

const IN_BASE64 = Buffer.from('https://wiki.acme.example/plans').toString('base64url');

const CARRIERS = [
  'https://www.google.com/url?q=https://vpn.acme.example/admin',
  'https://login.example.net/authorize?redirect_uri=https%3A%2F%2Fjira.acme.example%2Fcb',
  'https://forms.example.org/?e=kim%40b%C3%BCcher.example',
  `https://click.example.com/r/${IN_BASE64}`,
];
const LOOK_ALIKES = ['https://acme.example.signin.test/a', 'https://shop.example.com/?from=notacme.example'];

const MAIL = mailWith(
  {},
  {
    headers: [
      'Return-Path: <n0-7-sam.sample===mail.test@bounce.example.net>',
      'From: desk@example.net',
      'To: sam.sample@mail.test',
      'Subject: Notice',
    ].join('\n'),
    html: [...CARRIERS, ...LOOK_ALIKES, 'http://[::ffff:10.0.0.1]/']
      .map((link) => `<p><a href="${link}">Open</a></p>`)
      .join(''),
  },
);

const OURS = new RegExp(
  String.raw`(?:vpn|jira|wiki)\.acme|cher\.example|bcher-kva|sam\.sample|10\.0\.0\.1|a00:1|${IN_BASE64}`,
  'i',
);

test('nothing of ours reaches the modules, and the hosts that carry it do', async ({ page, site, iroh }) => {
  site.configure({ ...iroh.config, ownDomains: ['acme.example', 'bücher.example'] });
  await signIn(page);
  await page.getByLabel('Check each drop at once').check();
  await openFiles(page, { 'a.eml': MAIL });
  await expect(region(page, 'Sightings')).toContainText('Seen on 2 machines');
  await expect(button(page, 'Cancel')).toHaveCount(0);

  const valuesSentTo = (path) =>
    iroh.sent(path).flatMap(({ body }) => JSON.parse(body).map(({ value }) => value));
  expect(valuesSentTo('/iroh-enrich/').filter((value) => OURS.test(value))).toEqual([]);
  const hosts = CARRIERS.map((link) => new URL(link).host);
  expect(valuesSentTo(DELIBERATE)).toEqual(
    expect.arrayContaining([...hosts, ...LOOK_ALIKES, 'bounce.example.net', 'acme.example.signin.test']),
  );
  expect(valuesSentTo(OBSERVE)).toContain('login.example.net');

  for (const link of CARRIERS) await expect(row(page, link)).toContainText('carries our address');
  await expect(region(page, 'Answer')).toContainText('5 values with an address of ours inside');
  await audit(page, 'held-back');
});
