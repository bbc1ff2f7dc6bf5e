import { expect, test } from 'vitest';
import { WEIGHT } from '../../../../src/triage/signs/rule.ts';
import { pdf } from '../../../support/documents.ts';
import { link, PROSE, signOf, testRules, triaged } from '../../../support/signs.ts';

const to = (href, more) => ({ html: PROSE + link(href), ...more });
const throughGateway = (url) =>
  `https://eur01.safelinks.protection.outlook.com/?url=${encodeURIComponent(url)}&data=1`;
const AMONG_MANY = Array.from({ length: 9 }, (_, page) => link(`https://example.org/${page}`)).join(' ');

testRules({
  'shortened-link': {
    raisedBy: [
      [
        {
          html:
            Array.from({ length: 300 }, (_, page) => link(`https://example.org/${page}`, '')).join('') +
            link('https://cutt.ly/a'),
        },
        'cutt.ly',
      ],
      [to('https://bit.ly/a'), 'behind a shortener, bit.ly'],
      [to(throughGateway('https://t.co/a')), 't.co'],
      [{ html: 'See https://tinyurl.com/a today' }, 'tinyurl.com'],
      [{ files: { 'a.pdf': pdf([], { link: 'https://is.gd/a' }) } }, 'is.gd'],
    ],
    twins: [to('https://youtu.be/a'), to('https://maps.app.goo.gl/a'), to('https://rabbit.ly/a')],
  },
  'free-hosting-link': {
    raisedBy: [[to('https://sample.pages.dev/'), 'sample.pages.dev, where anyone can put up a page']],
    twins: [
      to('https://sample.s3.amazonaws.com/report.pdf'),
      { html: `${PROSE}<img src="https://sample.pages.dev/logo">` },
    ],
  },
  'ip-address-link': {
    raisedBy: [
      [to('http://203.0.113.9/a'), 'a bare IP address, 203.0.113.9'],
      [to('http://3405803786/a'), '203.0.113.10'],
    ],
    twins: [to('http://192.168.1.1/')],
  },
  'disguised-link': {
    raisedBy: [
      [
        to('https://www.bank.example-login@example.net/a'),
        'begins with www.bank.example-login, but by an @ after that it leads to example.net',
      ],
    ],
    twins: [to('https://example.net/@sample.name'), to('http://sample.person@example.net')],
  },
  'open-redirect': {
    raisedBy: [
      [
        to('https://www.google.com/url?q=https://other.example/a'),
        'by way of www.google.com to other.example',
      ],
    ],
    twins: [
      to('https://www.google.com/url?q=https://example.org/a'),
      to(throughGateway('https://other.example/a')),
    ],
  },
  'throwaway-link': {
    raisedBy: [[to('https://sample.sbs/a'), 'sample.sbs, under a cheap ending']],
    twins: [{ html: AMONG_MANY + link('https://sample.xyz/') }],
  },
  'planted-page': {
    raisedBy: [[to('https://example.net/wp-includes/a/'), 'the folder wp-includes of example.net']],
    twins: [to('https://example.net/wp-content/uploads/menu.pdf')],
  },
  'prefilled-link': {
    raisedBy: [
      [to('https://other.example/#colleague@corp.example'), 'hands the recipient’s address to other.example'],
      [to(`https://third.example/?e=${btoa('colleague@corp.example')}`), 'third.example'],
    ],
    twins: [
      to('https://example.org/reset?e=colleague@corp.example'),
      to('https://other.example/unsubscribe?e=colleague@corp.example'),
    ],
  },
  'links-elsewhere': {
    raisedBy: [[to('https://other.example/a'), 'the first goes to other.example']],
    twins: [
      to('https://www.example.org/a'),
      to('https://u1.ct.sendgrid.net/ls/click?a'),
      to('https://wiki.corp.example/a'),
      { html: 'See https://other.example/a' },
    ],
  },
});

test('a shortener is a strong sign as the one link, and a weak one among a newsletter’s', async () => {
  expect((await signOf('shortened-link', to('https://bit.ly/a'))).weight).toBe(WEIGHT.strong);
  expect((await signOf('shortened-link', { html: AMONG_MANY + link('https://bit.ly/a') })).weight).toBe(
    WEIGHT.weak,
  );
});

test('a link that a person writes out in a reply is a weak sign', async () => {
  const reply = {
    Subject: 'Re: Minutes',
    'In-Reply-To': '<1@corp.example>',
    html: 'See https://sample.appspot.com/log',
  };
  expect((await signOf('free-hosting-link', reply)).weight).toBe(WEIGHT.weak);
});

test('an address that a link only shows is not among the mail’s links', async () => {
  const html = `${link('https://other.example/a', 'https://www.example.org/signin')} or https://third.example/b`;
  const { mail } = await triaged({ html });
  expect(mail.content.links.flatMap(({ urls }) => urls)).toEqual([
    'https://other.example/a',
    'https://third.example/b',
  ]);
});
