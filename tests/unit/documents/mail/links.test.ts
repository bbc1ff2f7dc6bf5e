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
    ['example.com', 'example.net', undefined],
    ['a*b.example.com', 'https://example.net/a', undefined],
    ['example.com', 'https://', undefined],
    ['ac.jp', 'https://example.net/a', undefined],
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
    ).toEqual([{ shownHost: 'www.example.org', target: 'https://example.net/a' }]));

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
