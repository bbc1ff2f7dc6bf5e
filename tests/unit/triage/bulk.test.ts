import { expect, test } from 'vitest';
import { isBulk } from '../../../src/documents/mail/bulk.ts';
import { mailWith } from '../../support/documents.ts';
import { cardsOf, ENTRY, results, wordsOf } from '../../support/mails.ts';

const link = (shown, host) => `<p><a href="https://${host}/${shown}">${shown}</a>`;
const OWN = link('shop.example', 'click.tracker.example');

const bulkMail = ({ outcome = 'pass', returnPath = 'b@bounce.mailer.example', html = OWN } = {}) =>
  mailWith(
    {},
    {
      headers: [
        `Return-Path: <${returnPath}>`,
        `Authentication-Results: ${results('mx.corp.example', outcome, 'shop.example')}`,
        ENTRY,
        'From: Sample Shop <news@shop.example>',
      ].join('\n'),
      html,
    },
  );

const wordsFor = async (mail) => wordsOf((await cardsOf('m.eml', mail)).at(-1));

test.each([
  ['at the service’s domain', {}],
  ['at the sender’s subdomain', { returnPath: 'b@em1.shop.example' }],
  ['and other sites behind its tracker', { html: OWN + link('social.example', 'click.tracker.example') }],
])('bulk mail with bounces %s raises no sign, and the card still has its links', async (_, options) => {
  const words = await wordsFor(bulkMail(options));
  expect(words.signs).toEqual([]);
  expect(words.Links).toMatch(/leads to click\.tracker\.example/);
  expect(`${words.Links} ${words['Return-Path']}`).not.toMatch(/another host|differs/);
});

test.each([
  ['DMARC does not pass', { outcome: 'none' }, 'leads to click.tracker.example'],
  [
    'the mailbox takes its own bounces',
    { returnPath: 'news@shop.example' },
    'leads to click.tracker.example',
  ],
  [
    'only another’s name is shown',
    { html: link('bank.example', 'click.mailer.example') },
    'leads to click.mailer',
  ],
  [
    'no service shows, and it names another',
    { returnPath: 'b@em1.shop.example', html: OWN + link('bank.example', 'click.tracker.example') },
    'lead to click.tracker.example',
  ],
  [
    'it passes the tracker by',
    { html: link('shop.example', 'odd.example') + link('shop.example', 'click.mailer.example') },
    'leads to odd.example',
  ],
])('a link stays a sign where %s', async (_, options, words) =>
  expect((await wordsFor(bulkMail(options))).signs).toEqual([expect.stringContaining(words)]),
);

test('a pass in a mail that a stranger attached excuses nothing', async () => {
  const outer = mailWith({ 'in.eml': bulkMail() }, { headers: `${ENTRY}\nFrom: a@example.net` });
  expect((await wordsFor(outer)).signs).toHaveLength(1);
});

const PASS = { method: 'dmarc', outcome: 'pass' };
const SHOP = { address: 'news@shop.example' };

test.each([
  ['no DMARC result', { resultSets: [{ results: [] }] }],
  ['a pass for another domain', { resultSets: [{ results: [{ ...PASS, differs: true }] }] }],
  ['no Return-Path', { returnPath: [] }],
  ['two addresses in From', { from: [SHOP, SHOP] }],
])('a mail with %s is not bulk', (_, change) => {
  const bulk = {
    from: [SHOP],
    returnPath: [{ address: 'b@mailer.example' }],
    resultSets: [{ results: [PASS] }],
  };
  expect([isBulk(bulk), isBulk({ ...bulk, ...change })]).toEqual([true, false]);
});

test('the tracker is the host that most links go to', async () => {
  const html = link('shop.example', 'odd.example') + OWN + link('www.shop.example', 'click.tracker.example');
  expect((await wordsFor(bulkMail({ html }))).signs).toEqual([
    expect.stringContaining('leads to odd.example'),
  ]);
});
