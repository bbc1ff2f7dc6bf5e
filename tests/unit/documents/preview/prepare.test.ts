import { describe, expect, test } from 'vitest';
import { MAILBOX_LIMITS } from '../../../../src/documents/mailbox/limits.ts';
import { walk } from '../../../../src/documents/part.ts';
import { MAX_BODY, MAX_FILES_PER_MAIL } from '../../../../src/documents/preview/keep.ts';
import { MAX_TAGS } from '../../../../src/documents/preview/markup.ts';
import { prepareBody } from '../../../../src/documents/preview/prepare.ts';
import { readDocument } from '../../../../src/documents/read.ts';
import { mailWith, msg } from '../../../support/documents.ts';
import { DATA_LOGO, fetchingPage } from '../../../support/preview.ts';
import { LOGO } from '../../../support/qr.ts';

const read = (content, name = 'a.eml') => readDocument(name, new Uint8Array(Buffer.from(content)));

/** By way of JSON, as a stored mail comes. */
async function prepare(html, files = {}) {
  const mail = JSON.parse(JSON.stringify(await read(mailWith(files, { html }))));
  return prepareBody(mail.preview, mail);
}

const pictureOf = (size) => Buffer.concat([LOGO], size);

describe('the markup that the page gets', () => {
  test('names no address, before DOMPurify has seen it', async () => {
    const { html, sheets } = await prepare(fetchingPage('https://evil.example.net'));
    expect(html).not.toMatch(
      /evil|<(?:script|link|meta|base|iframe|object|embed|form|svg|style)|\son\w+=|password/,
    );
    expect(sheets[0].css).not.toMatch(/url\(|image-set|@import|@font-face/);
  });

  test('keeps text as text', async () => {
    expect((await prepare("<p class='\"><i>'>&lt;b&gt;</p>")).html).toContain(
      '<p class="&quot;&gt;&lt;i&gt;">&lt;b&gt;</p>',
    );
  });

  test('keeps the style of an unknown tag, which may hide its text', async () => {
    expect((await prepare('<o:p style="display:none">salt</o:p>')).html).toContain(
      '<span data-style="display:none">salt</span>',
    );
  });

  test('reads a slash in a tag as a browser does', async () => {
    const { html } = await prepare('<br/><a href="a"/>in</a><a href=b/></a>out');
    expect(html).toContain('<br><a data-link="0">in</a><a data-link="1"></a>out');
  });

  test.each(['<b>', '</p>'])('ends at the limit of tags, also with %s', async (tag) => {
    const { html, isPartial } = await prepare(`start${tag.repeat(MAX_TAGS + 1)}end`);
    expect([html.includes('start'), html.includes('end'), isPartial]).toEqual([true, false, true]);
  });
});

test.each([
  ['<base href="https://a.example/b/"><a href="c">Go</a>', 'Go', 'hxxps://a[.]example/b/c'],
  ['<a href="https://a.example/"><img alt="Pay"></a>', '[picture: Pay]', 'hxxps://a[.]example/'],
  ['<a href="https://a.example/">Pay\u202e</a>', 'Pay[U+202E]', 'hxxps://a[.]example/'],
  ['<a href="mailto:a@b.example">Write</a>', 'Write', 'a[@]b[.]example'],
  ['<a href="data:text/html,https://bank.example">Go</a>', 'Go', 'data:text/html'],
  ['<form action="https://a.example/"></form>', '[form]', 'hxxps://a[.]example/'],
  ['<map><area href="https://a.example/"></map>', '[part of a picture]', 'hxxps://a[.]example/'],
])('the link in %s', async (html, label, target) => {
  expect((await prepare(html)).links).toEqual([{ label, target }]);
});

test.each([
  ['<style>p { margin: 0 }</style><p>&nbsp;</p>', true],
  ['<style>p::after { content: "Pay" }</style><p></p>', false],
  ['<input type="submit" value="Pay">', false],
  ['<img src="https://a.example/">', false],
])('%s is empty: %s', async (html, isEmpty) => {
  expect(await prepare(html)).toMatchObject({ isEmpty });
});

describe('pictures', () => {
  test('are found by content id in any spelling, and as data', async () => {
    const html = `<img src="cid:a.png"><img src="CID:A%2Epng"><td background="cid:a.png"><img src="${DATA_LOGO}">`;
    const { pictures, shownFiles, missingPictures } = await prepare(html, { 'a.png': LOGO });
    expect(pictures.map(({ type, size }) => [type, size])).toEqual(Array(2).fill(['image/png', LOGO.length]));
    expect([shownFiles, missingPictures]).toEqual([['a.png'], 0]);
  });

  test('that are remote count once for each address', async () => {
    const html =
      '<img src="https://a.example/1"><img src="https://a.example/1"><p style="background:url(//a.example/2)">';
    expect(await prepare(html)).toMatchObject({ remotePictures: 2, missingPictures: 0 });
  });

  test('are not drawn if absent, SVG, or of too many pixels', async () => {
    const huge = Buffer.from(LOGO);
    huge.writeUInt32BE(2_000_000, 16);
    const svg = `data:image/png;base64,${btoa('<svg width="9" height="9"></svg>')}`;
    const html = `<img src="cid:absent"><img src="cid:huge.png"><img src="${svg}">`;
    expect(await prepare(html, { 'huge.png': huge })).toMatchObject({ pictures: [], missingPictures: 3 });
  });
});

describe('what is kept', () => {
  const keptFilesIn = (document) =>
    [...walk(document)]
      .filter(({ part }) => part.preview?.kind === 'picture')
      .map(({ part }) => !!part.preview.base64);

  test('of a .msg is its HTML', async () => {
    const file = msg({
      '007D001F': 'From: <a@example.org>\r\n\r\n',
      '1000001F': 'Hi',
      '1013001F': '<b>Hi</b>',
    });
    expect((await read(file, 'a.msg')).preview).toEqual({ kind: 'html', source: '<b>Hi</b>' });
  });

  test('of a file outside a mail is nothing', async () => {
    expect((await read(LOGO, 'a.png')).preview).toBeUndefined();
  });

  test('of a long body is its beginning', async () => {
    const { preview } = await read(mailWith({}, { html: 'word\n'.repeat(MAX_BODY / 4) }));
    expect([preview.source.length, preview.isPartial]).toEqual([MAX_BODY, true]);
  });

  test('of a body with a huge data: picture is its text', async () => {
    const html = `<img src="data:image/png;base64,${pictureOf(MAX_BODY).toString('base64')}">After`;
    expect(await prepare(html)).toMatchObject({ html: expect.stringContaining('After'), isPartial: true });
  });

  test('of a mail’s files is what fits its limit', async () => {
    const large = pictureOf(MAX_FILES_PER_MAIL * 0.6);
    expect(keptFilesIn(await read(mailWith({ 'a.png': large, 'b.png': large, 'c.png': LOGO })))).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('of a mailbox is what fits the limit for a case', async () => {
    const mail = `From a@example.org Mon Mar  2 09:00:00 2026\n${mailWith({ 'a.png': pictureOf(3100) })}\n`;
    const limits = { ...MAILBOX_LIMITS, previewFiles: 12_000 };
    const mailbox = await readDocument('a.mbox', Buffer.from(mail.repeat(4)), { limits });
    expect(keptFilesIn(mailbox)).toEqual([true, true, true, false]);
  });
});
