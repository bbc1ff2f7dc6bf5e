import { describe, expect, test } from 'vitest';
import { parseRtf } from '../../../../src/documents/office/rtf.ts';
import { PROGRAM, sha256 } from '../../../support/documents.ts';
import { textOf } from '../../../support/file-text.ts';
import { rtf } from '../../../support/office.ts';
import { readRows } from '../../../support/reading.ts';

const { raw } = String;
const parse = (body) => parseRtf(Buffer.from(rtf(body), 'latin1'));

test.each([
  ['line ends in the file are none in the text', 'a\r\nb', 'ab'],
  ['raw bytes are passed over', raw`a\bin2 xyb`, 'ab'],
  ['a Unicode letter’s fallback is passed over', raw`\uc2\u1076\'3f?a`, 'дa'],
  ['a fallback ends at a brace', raw`{\u1076}a\u1076{b}`, 'дaдb'],
  ['nothing in a skipped group is read', raw`a{\info{\footnote b}}`, 'a'],
  ['a shape’s text is read', raw`{\*\shpinst{\shptxt a}}`, 'a'],
  [
    'footnotes and fields stay apart',
    raw`{\footnote a}{\footnote b}{\fldinst c}{\fldinst d}`,
    'a\nb\n\nc\nd',
  ],
  ['a link gets its fragment', raw`{\fldinst "a" \\l "b"}`, '"a#b"'],
  ['moved text stands in its new place', raw`{\mvf a}b{\mvt a}`, 'ba'],
  ['a raised run is one word', raw`a\super 1\b 2\nosupersub b\super 3\sub c`, 'a 12 b 3 c'],
  ['a lift needs no number, and a small one is no mark', raw`a{\up 1}b{\up2 c}`, 'a 1 bc'],
  ['a word with no number is switched on', raw`\uc\u1076?a`, 'дa'],
  ['the document has a code page', raw`\ansicpg1251\'e4`, 'д'],
  ['the default font has one', raw`\deff1{\fonttbl{\f1\fcharset204\fprq2 A;}}\'e4`, 'д'],
  ['a font may name its own', raw`{\fonttbl{\f1\cpg1251 A;}}\f1\'e4`, 'д'],
  ['only the font table gives them', raw`\f1\cpg1251\'e4`, 'ä'],
  ['a Western font stays so', raw`\ansicpg1251{\fonttbl{\f0\fcharset0 A;}}\'e4`, 'ä'],
  ['only a mail has hidden text', raw`\htmlrtf a`, 'a'],
])('%s', (_, body, text) => expect(parse(body).text).toBe(text));

test('the earlier reading of moved text lacks it in its new place', () =>
  expect(parse(raw`{\mvf a}b{\mvt a}`).passages[1].text.trim()).toBe('ab'));

test('bytes before the first brace are no text', () =>
  expect(parseRtf(Buffer.from(`\ufeff${rtf('a')}`)).text).toBe('a'));

describe('a mail’s HTML', () => {
  test.each([
    ['leaves out what only the RTF shows', raw`{\*\htmltag <b>}\htmlrtf a\htmlrtf0 b`, '<b>b'],
    ['has no raised runs and no fields', raw`a{\super b}{\fldinst c}`, 'ab'],
    [
      'has the document’s code page in a Western font',
      raw`\ansicpg1251{\fonttbl{\f0\fcharset0 A;}}\'e4`,
      'д',
    ],
    ['has its own in another', raw`{\fonttbl{\f0\fcharset204 A;}}\'e4`, 'д'],
  ])('%s', (_, body, text) => expect(parse(`\\fromhtml1 ${body}`).text).toBe(text));

  test('is read as HTML, also when it is pasted', async () =>
    expect((await textOf('', rtf(raw`\fromhtml1 a.exa{\*\htmltag <b>}mple`))).trim()).toBe('a.example'));
});

test('pictures and objects are files, and drawings are not', async () => {
  const body = raw`{\pict 0100}{\*\shppict{\pict 89504e47${'\n'}0d}}{\*\objdata ${PROGRAM.toString('hex')}}`;
  expect(parse(body).files.map(({ name, open }) => [name, Buffer.from(open()).toString('hex')])).toEqual([
    ['picture 1', '89504e470d'],
    ['object 1', PROGRAM.toString('hex')],
  ]);
  expect((await readRows('a.rtf', rtf(body))).row(sha256(PROGRAM)).paths).toEqual(['a.rtf › object 1']);
});
