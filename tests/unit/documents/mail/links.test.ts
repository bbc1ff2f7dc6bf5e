import { describe, expect, test } from 'vitest';
import { readLinks } from '../../../../src/documents/mail/links.ts';
import { mailWith } from '../../../support/documents.ts';
import { cardsOf, cardWith, wordsOf } from '../../../support/mails.ts';
import { readRows } from '../../../support/reading.ts';

const FROM = 'From: a@example.org';
const link = (text, href) => `<a href="${href}">${text}</a>`;

describe('links', () => {
  const mimecast = (domain) =>
    `https://url.uk.m.mimecastprotect.com/s/Ab12${domain ? `?domain=${domain}` : ''}`;

  test.each([
    ['https://example.com/a', 'https://example.net/a', 'example.net'],
    ['Go to <b>www.exam</b>ple.com.', 'https://example.com@example.net/a', 'example.net'],
    ['SIGN IN AT EXAMPLE.COM', 'https://example.net/a', 'example.net'],
    ['example.com', 'https://example.com/out?to=https%3A%2F%2Fexample.net', 'example.net'],
    ['example.com', 'https://example.net/?u=https://example.com/', 'example.net'],
    ['example.com', mimecast('login.example.net'), 'login.example.net'],
    ['example.com', 'https://mimecast.com.example.net/s/a?domain=example.com', 'mimecast.com.example.net'],
    ['example.com', 'https://click.example.com/a', undefined],
    ['example.com', 'https://secure-web.cisco.com/1/https%3A%2F%2Fexample.com%2Fa', undefined],
    ['www.example.com', 'https://link.edgepilot.com/s/1/a?u=https://example.com/', undefined],
    ['www.example.com', mimecast('example.com'), undefined],
    ['www.example.com', mimecast(), undefined],
    ['(Socket.IO)', 'https://example.net/a', 'example.net'],
    ['Sign in at example.io', 'https://example.net/a', 'example.net'],
    ['help@example.com', 'https://example.net/a', 'example.net'],
    ['192.0.2.1', 'https://198.51.100.7/a', '198.51.100.7'],
    ['EXAMPLE.MUSEUM', 'https://example.net/a', 'example.net'],
    ['example.com', 'example.net', 'example.net'],
    ['example.com', 'www.example.net:8080/a?u=https://example.com/', 'www.example.net'],
    ['example.com', '//example.net/a', 'example.net'],
    ['example.com', '\\\\example.net\\a', 'example.net'],
    ['example.com', 'www.example.com/a', undefined],
    ['example.com', 'pages/index.html', undefined],
    ['example.com', 'terms.pdf', undefined],
    ['help@example.com', 'mailto:a@example.net', 'a@example.net'],
    ['example.com', 'MAILTO:a%40example.net?body=https://example.com/', 'a@example.net'],
    ['help@example.com', 'mailto:help@example.com,a@example.net', 'a@example.net'],
    ['help@example.com', 'mailto:?to=help@example.com&bcc=a@example.net', 'a@example.net'],
    ['help@gmail.com', 'mailto:he1p@gmail.com', 'he1p@gmail.com'],
    ['Help@gmail.com', 'mailto:help@Gmail.com?subject=a@example.net', undefined],
    ['help@example.com', 'mailto:sales@example.com', undefined],
    ['help@example.com', 'mailto:help@mail.example.com', undefined],
    ['gov.br', 'https://example.net/a', 'example.net'],
    ['https://gov.uk/a', 'https://www.gov.uk/a', undefined],
    ['www.gov.uk', 'https://tax.service.gov.uk/a', undefined],
    ['one.gov.uk', 'https://two.gov.uk/a', 'two.gov.uk'],
    ['one.sharepoint.com', 'https://two.sharepoint.com/a', 'two.sharepoint.com'],
    ['one.sharepoint.com', 'https://one-my.sharepoint.com/a', undefined],
    ['www.zendesk.com', 'https://two.zendesk.com/a', 'two.zendesk.com'],
    ['zendesk.com', 'https://support.zendesk.com/a', undefined],
    ['example.com', 'https://www.google.com/url?q=https://example.com/a', undefined],
    ['example.com', 'https://www.google.com/url?q=https://example.net/a', 'example.net'],
    ['example.com', 'https://www.google.com/url?q=https://example.com/&url=a', 'www.google.com'],
    ['<p>My child.</p>by Ann', 'https://example.net/a', undefined],
    ['a*b.example.com', 'https://example.net/a', undefined],
    ['example.com', 'https://', undefined],
    ['ac.jp', 'https://example.net/a', 'example.net'],
    [`${'word '.repeat(100)}example.com`, 'https://example.net/a', undefined],
    ['a.mov, setup.py, run.sh or notes.md', 'https://example.net/a', undefined],
    ['Jobs in VB.Net, Sample.io, Sample.AI and Sample.ai', 'https://example.net/a', undefined],
    ['invoice.pdf or invoice.zip', 'https://example.net/a', undefined],
    ['Jobs in ASP.NET and Socket.IO', 'https://example.net/a', undefined],
  ])('the text %s over %s misleads to %s', async (text, href, host) =>
    expect(wordsOf(await cardWith({ html: link(text, href) })).signs).toEqual(
      host ? [expect.stringMatching(`leads to ${host}$`)] : [],
    ),
  );

  test.each([
    ['alone', (url) => url],
    [
      'inside Safe Links',
      (url) => `https://a.safelinks.protection.outlook.com/?url=${encodeURIComponent(url)}`,
    ],
  ])('Mimecast’s wrapper, %s, gives its domain and says that the path is unknown', async (_, wrap) => {
    const mail = mailWith({}, { html: link('here', wrap(mimecast('login.example.net'))) });
    const { row, text } = await readRows('m.eml', mail);
    expect(text).not.toContain('mimecast');
    expect(row('login.example.net').note).toContain('path is unknown');
    expect(wordsOf((await cardsOf('m.eml', mail))[0]).remarks).toContain('path is unknown');
  });

  test('Outlook’s plain-text form misleads too', async () =>
    expect(
      (await cardsOf('m.eml', `${FROM}\n\nSee www.example.org<https://example.net/a>.`))[0].misleadingLinks,
    ).toEqual([{ shownHost: 'www.example.org', target: 'https://example.net/a', showsSender: true }]));

  test('so does its form of a mail address', async () =>
    expect(
      wordsOf((await cardsOf('m.eml', `${FROM}\n\nhelp@example.com<mailto:a@example.net>`))[0]).signs,
    ).toEqual(['A link shows help@example.com and leads to a@example.net']));

  const forOutlook = (markup) => `<!--[if gte mso 9]>${markup}<![endif]-->`;
  const forOthers = (markup) => `<!--[if !mso]><!-->${markup}<!--<![endif]-->`;
  const TRUE_LINK = link('example.com', 'https://example.com/');

  describe.each([
    ['a whole link', (href) => forOutlook(link('example.com', href)) + forOthers(TRUE_LINK)],
    [
      'a button',
      (href) => forOutlook(`<v:roundrect href="${href}"><center>example.com</center></v:roundrect>`),
    ],
    [
      'a button around a true link',
      (href) => forOutlook(`<v:rect href="${href}">`) + TRUE_LINK + forOutlook('</v:rect>'),
    ],
    [
      'a link’s target',
      (href) =>
        `${forOutlook(`<a href="${href}">`)}${forOthers('<a href="https://example.com/">')}example.com</a>`,
    ],
    ['a link’s text', (href) => link(forOutlook('example.com'), href)],
    ['a link after an open comment', (href) => forOutlook(`<!--[if mso]>${link('example.com', href)}`)],
  ])('where only Outlook shows %s', (_, page) => {
    test.each([
      ['https://example.net/a', ['A link shows example.com and leads to example.net']],
      ['https://example.com/a', []],
    ])('to %s', async (href, signs) =>
      expect(wordsOf(await cardWith({ html: page(href) })).signs).toEqual(signs),
    );
  });

  test('a link in a plain comment is shown to nobody', async () =>
    expect(
      (await cardWith({ html: `<!-- ${link('example.com', 'https://example.net/')} -->` })).misleadingLinks,
    ).toEqual([]));

  test('one tracker is one line', async () => {
    const html = ['example.org/a', 'example.org/b', 'example.com']
      .map((text, index) => link(text, `https://t.example.net/${index}`))
      .join();
    expect(wordsOf(await cardWith({ html })).signs).toEqual([
      '3 links show example.org, example.com and lead to t.example.net',
    ]);
  });
});

test('a link’s text is read after any amount of space', () =>
  expect(
    readLinks([{ text: `${' '.repeat(600)}example.com`, href: 'https://example.net/' }]).misleadingLinks,
  ).toEqual([{ shownHost: 'example.com', target: 'https://example.net/' }]));
