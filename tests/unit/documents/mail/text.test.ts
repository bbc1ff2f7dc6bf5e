import { describe, expect, test } from 'vitest';
import { readPage } from '../../../../src/documents/mail/page.ts';
import { toReadable } from '../../../../src/documents/mail/readable.ts';
import { cardsOf, cardWith, PHISH } from '../../../support/mails.ts';
import { readRows } from '../../../support/reading.ts';

const link = (text, href) => `<a href="${href}">${text}</a>`;

describe('a mail’s text', () => {
  test('has every header, and the body with each target defanged beside its link', async () => {
    const [{ text }] = await cardsOf('m.eml', PHISH);
    expect(text.html).toBe('Go to www.example.org [hxxps://login[.]example[.]net/a]');
    expect(text.headers.match(/^[\w-]+(?=:)/gm)).toEqual([
      'Authentication-Results',
      'Received',
      'From',
      'To',
      'Cc',
      'Subject',
      'Message-ID',
      'MIME-Version',
      'Content-Type',
    ]);
  });

  test('leaves out styles, and names pictures and forms', async () => {
    const html = `<base href="https://example.net/"><style>p{}</style>${link('<img alt=Pay>', 'pay')}<form action=post></form>`;
    expect((await cardWith({ html })).text.html).toBe(
      '[picture: Pay] [hxxps://example[.]net/pay]\nA form that sends to [hxxps://example[.]net/post]',
    );
  });

  test('names what is cut from a long body', async () =>
    expect((await cardWith({ html: 'a'.repeat(200_500) })).text.html).toMatch(
      /a\n\n\[500 more characters are not shown\.\]$/,
    ));
});

test.each([
  ['<table><tr><td>a</td><td>b</td></tr></table>', 'a b'],
  ['a<img>b', 'a[picture]b'],
  ['<pre>a\n b</pre>c\n d', 'a\nb\nc d'],
  ['<style>p{}</style>a<br></br>b', 'a\nb'],
  ['a<p></p><p></p><p> b', 'a\n\nb'],
  [
    '<a href="https://a.example/">a<a href="https://b.example/">b',
    'a [hxxps://a[.]example/]b [hxxps://b[.]example/]',
  ],
  ['<area href="https://a.example/">', '[hxxps://a[.]example/]'],
  ['<a>a</a><area><form></form><p action="https://a.example/">', 'a'],
  ['<a href="data:text/html;base64,AAAA">a</a>', 'a [data:text/html]'],
  ['<a href="tel:1,2">a</a>', 'a [tel:1,2]'],
  [
    '<a href="https://url.uk.m.mimecastprotect.com/s/Ab12?domain=example.net">a</a>',
    'a [example[.]net, path unknown]',
  ],
  ['See https://a.example/', 'See hxxps://a[.]example/'],
])('%j reads as %j', (html, text) =>
  expect(toReadable(readPage(html).asTextWithTargets())?.replace(/ +/g, ' ')).toBe(text),
);

test('a link’s target is left out unless asked for', () =>
  expect(readPage(link('a', 'https://example.net/')).asText()).toBe('a'));

test('no more of a body is kept than is shown', () =>
  expect(toReadable(`${'a'.repeat(200_000)}XYZ`)).not.toContain('X'));

test('a mail whose boundaries are lost keeps its text', async () => {
  const mail = 'From: a@example.org\nContent-Type: multipart/mixed; boundary=b\n\nSee lost.example.com';
  expect((await readRows('m.eml', mail)).row('lost.example.com').paths).toEqual(['m.eml › body']);
});

test('a mail of HTML alone, or of a file alone, has no plain text', async () => {
  const plainOf = async (type) =>
    (await cardsOf('m.eml', `From: a@example.org\nContent-Type: ${type}\n\na`))[0].text.plain;
  expect([await plainOf('text/html'), await plainOf('application/pdf')]).toEqual([undefined, undefined]);
});

test.each(['https://stray.example.com/a', 'stray.example.com: a'])(
  'the line %j among headers is filed under no header’s name',
  async (line) => {
    const { row } = await readRows(
      'm.eml',
      `From: a@example.org\n${line}\nTo: b@example.org\nSubject: a\n\nText`,
    );
    expect(row('stray.example.com').paths).toEqual(['m.eml › headers']);
  },
);
