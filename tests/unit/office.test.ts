import { describe, expect, test } from 'vitest';
import { createXmlStream } from '../../src/documents/office/xml-stream.ts';
import { largeSheet, withEntryOf, withWrongCrc } from '../support/archives.ts';
import { docx, sha256, xlsx, zip } from '../support/documents.ts';
import { readRows } from '../support/reading.ts';

async function valuesIn(file) {
  const { sure, uncertain, warnings } = await readRows('file', file);
  expect(warnings).toEqual([]);
  return [sure.filter((value) => value !== sha256(file)), uncertain];
}

const run = (text, format = '') => `<w:r><w:rPr>${format}</w:rPr><w:t>${text}</w:t></w:r>`;
const deleted = (text) => `<w:del><w:r><w:delText>${text}</w:delText></w:r></w:del>`;
const inserted = (text) => `<w:ins>${run(text)}</w:ins>`;
const word = (...runs) => docx(`<w:p>${runs.join('')}</w:p>`);
const rtf = (body) => `{\\rtf1\\ansi\\ansicpg1252 ${body}}`;
const odt = (body, before = '', more = {}) =>
  zip({
    mimetype: 'text',
    'content.xml': `<office:text>${before}<text:p>${body}</text:p></office:text>`,
    ...more,
  });
const region = (id, kind, text = '') =>
  `<text:tracked-changes><text:changed-region text:id="${id}"><text:${kind}><office:change-info><dc:creator>ann.example.org</dc:creator></office:change-info>${text}</text:${kind}></text:changed-region></text:tracked-changes>`;
const between = (id, text) =>
  `<text:change-start text:change-id="${id}"/>${text}<text:change-end text:change-id="${id}"/>`;

describe('tracked changes', () => {
  test.each([
    ['docx', word(run('at 192.0.2.'), deleted('1'), inserted('7'), run(' and 192.0.2.9'))],
    ['RTF', rtf(String.raw`at 192.0.2.{\deleted 1}{\revised 7} and 192.0.2.9`)],
    ['RTF with no groups', rtf(String.raw`at 192.0.2.\deleted 1\deleted0\revised 7\plain  and 192.0.2.9`)],
    [
      'ODF',
      odt(
        `at 192.0.2.<text:change text:change-id="d"/>${between('i', '7')} and 192.0.2.9`,
        region('d', 'deletion', '<text:p>1</text:p>') + region('i', 'insertion'),
      ),
    ],
  ])('%s: the new value is sure, and the old one uncertain', async (_, file) =>
    expect(await valuesIn(file)).toEqual([['192.0.2.7', '192.0.2.9'], ['192.0.2.1']]),
  );

  test.each([
    ['an insertion in docx', word(run('192.0.2.1'), inserted('7'))],
    ['an insertion in RTF', rtf(String.raw`192.0.2.1{\revised 7}`)],
    ['an insertion in ODF', odt(`192.0.2.1${between('i', '7')}`, region('i', 'insertion'))],
    ['a comment in ODF', odt('192.0.2.1<office:annotation><text:p>5</text:p></office:annotation>7')],
    ['a comment in RTF', rtf(String.raw`192.0.2.1{\*\atnid A}\chatn{\*\annotation 5}7`)],
    [
      'a format that was changed',
      word(run('192.0.2.1'), run('7', '<w:rPrChange><w:vertAlign w:val="superscript"/></w:rPrChange>')),
    ],
  ])('%s tears no value', async (_, file) => expect(await valuesIn(file)).toEqual([['192.0.2.17'], []]));

  test.each([
    ['a break', word(run('192.0.2.1'), '<w:del><w:r><w:br/></w:r></w:del>', run('7'))],
    [
      'a paragraph’s end',
      word('<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>', run('192.0.2.1'), '</w:p><w:p>', run('7')),
    ],
    ['moved text', word(run('192.0.2.1'), `<w:moveFrom>${run(' to ')}</w:moveFrom>`, run('7'))],
    ['a paragraph’s end in RTF', rtf(String.raw`192.0.2.1{\deleted\par}7`)],
    [
      'a paragraph’s end in ODF',
      odt('192.0.2.1<text:change text:change-id="d"/>7', region('d', 'deletion', '<text:p/><text:p/>')),
    ],
  ])('%s that is deleted parts nothing', async (_, file) =>
    expect(await valuesIn(file)).toEqual([['192.0.2.17'], ['192.0.2.1']]),
  );
});

const RAISED =
  '<style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>';
const MARKED = '192.0.2.6<text:span text:style-name="T1">1</text:span>';

test.each([
  ['a raised mark in RTF', rtf(String.raw`{\super 1}192.0.2.6\super 1\nosupersub`)],
  ['a lifted mark in RTF', rtf(String.raw`192.0.2.6{\up6 1}`)],
  ['a column break in RTF', rtf(String.raw`192.0.2.6\column 1`)],
  ['a footnote in RTF', rtf(String.raw`see\chftn{\footnote 192.0.2.6}1`)],
  ['a header in RTF', rtf(String.raw`{\header 192.0.2.6}1`)],
  ['a raised mark in ODF', odt(MARKED, RAISED)],
  ['a named style in ODF', odt(MARKED, '', { 'styles.xml': RAISED })],
  ['a lifted mark in docx', word(run('192.0.2.6'), run('1', '<w:position w:val="6"/>'))],
  ['a raised mark on a slide', word(run('192.0.2.6'), '<a:r><a:rPr baseline="30000"/><a:t>1</a:t></a:r>')],
  [
    'a raised mark in a cell',
    xlsx(['<c t="s"><v>0</v></c>'], [run('192.0.2.6') + run('1', '<vertAlign val="superscript"/>')]),
  ],
])('%s stays off the value', async (_, file) => expect(await valuesIn(file)).toEqual([['192.0.2.6'], []]));

test.each([
  [String.raw`p\f1\'e0\f0 y\'e0`, 'pаyà'],
  [String.raw`{\f1 ${'\xe0'}}\'e0`, 'аà'],
  [String.raw`\f2\'83A\'83\\`, 'アソ'],
  [String.raw`\f1\plain\'e0`, 'à'],
])('an RTF font has its own code page: %s', async (body, expected) => {
  const fonts = String.raw`\deff0{\fonttbl{\f0\fcharset0 A;}{\f1\fcharset204 B;}{\f2\fcharset128 C;}}`;
  expect((await readRows('a.rtf', Buffer.from(rtf(fonts + body), 'latin1'))).text).toBe(expected);
});

test('a look-alike letter stays in its host', async () =>
  expect((await readRows('', 'https://p\u0430y.example.org/login')).sure).toEqual([
    'https://p\u0430y.example.org/login',
    'p\u0430y.example.org',
  ]));

describe('text outside the body', () => {
  test('a sheet’s header and footer, without their codes', async () => {
    const header = '&La.example.com&C&"Arial,Bold"&12b.exa&Bmple.com&R&KFF0000192.0.2.1&P';
    const footer = '&Chttps://c.example.com/?a=1&&b=2';
    const xml = `<oddHeader>${header}</oddHeader><firstFooter>${footer}</firstFooter>`;
    const [sure] = await valuesIn(zip({ 'xl/worksheets/sheet1.xml': xml.replaceAll('&', '&amp;') }));
    expect(sure).toEqual([
      'a.example.com',
      'b.example.com',
      '192.0.2.1',
      'https://c.example.com/?a=1&b=2',
      'c.example.com',
    ]);
  });

  const text = '<a:p><a:r><a:t>192.0.2.1</a:t></a:r></a:p>';
  test.each([
    ['slide master 1', 'ppt/slideMasters/slideMaster1.xml', text],
    ['slide layout 2', 'ppt/slideLayouts/slideLayout2.xml', text],
    ['notes or handout master', 'ppt/handoutMasters/handoutMaster1.xml', text],
    ['building blocks', 'word/glossary/document.xml', text],
    ['header or footer', 'word/header1.xml', '<v:textpath string="192.0.2.1"/>'],
    ['slide 1', 'ppt/slides/slide1.xml', '<p:cNvPr descr="192.0.2.1"/>'],
    ['Sheet 1', 'xl/chartsheets/sheet1.xml', '<oddFooter>192.0.2.1</oddFooter>'],
    ['Sheet 1', 'xl/worksheets/sheet1.xml', '<dataValidation prompt="192.0.2.1"/>'],
    ['properties', 'docProps/core.xml', '<dc:title>192.0.2.1</dc:title><cp:version>192.0.2.2</cp:version>'],
  ])('%s, in %s', async (place, name, xml) => {
    const { rows } = await readRows('a', zip({ 'ppt/presentation.xml': '<p/>', [name]: xml }));
    expect(rows.slice(1)).toMatchObject([{ value: '192.0.2.1', places: [`a › ${place}`] }]);
  });
});

describe('a part that fails its checksum', () => {
  const cells = xlsx(['<c t="s"><v>0</v></c>'], ['<t>192.0.2.1</t>']);
  test.each([
    ['word/footer1.xml', docx(run('192.0.2.2'), { 'word/footer1.xml': run('192.0.2.1') }), ['192.0.2.2']],
    ['xl/sharedStrings.xml', cells, []],
    ['content.xml', odt('192.0.2.1'), []],
  ])('%s is named, and what rests on it is uncertain', async (name, whole, others) => {
    const file = withWrongCrc(whole, name);
    expect(await readRows('a', file)).toMatchObject({
      sure: [sha256(file), ...others],
      uncertain: ['192.0.2.1'],
      warnings: [expect.stringMatching(`${name}: .*checksum`)],
    });
  });
});

describe('large parts', () => {
  test.each(['utf8', 'utf16le'])('XML in %s reads alike wherever its chunks end', (encoding) => {
    const bytes = Buffer.from('<a b="c>">é&amp;<!-- <b>no --><![CDATA[<i>]]>z<c/></a>', encoding);
    for (let size = 2; size < bytes.length; size++) {
      let seen = '';
      const see = (piece) => {
        seen += piece;
      };
      const xml = createXmlStream({ open: see, text: see });
      for (let start = 0; start < bytes.length; start += size) xml.write(bytes.subarray(start, start + size));
      xml.end();
      expect(seen).toBe('aé&<i>zc');
    }
  });

  test('a sheet of 800,000 cells is read to its end', async () => {
    const [sure] = await valuesIn(largeSheet());
    expect([sure.length, sure.at(-1)]).toEqual([2001, 'last.example.com']);
  });

  test('a long string in many cells counts once', async () => {
    const file = xlsx(['<c t="s"><v>0</v></c>'.repeat(2000)], [`<t>192.0.2.1${' a'.repeat(15_000)}</t>`]);
    expect(await valuesIn(file)).toEqual([['192.0.2.1'], []]);
  });

  test('the rows before the text limit are kept', async () => {
    const rows = Array.from(
      { length: 110 },
      (_, row) => `<c t="str"><v>192.0.2.${row}${' text'.repeat(20_000)}</v></c>`,
    );
    const { sure, warnings } = await readRows('a.xlsx', xlsx(rows));
    expect([sure.includes('192.0.2.90'), warnings]).toEqual([true, [expect.stringContaining('10 MB')]]);
  });

  test.each([
    ['4 million XML elements', () => docx('<a/>'.repeat(4_000_000))],
    [
      '5,000 parts',
      () =>
        zip(Object.fromEntries(Array.from({ length: 5001 }, (_, index) => [`ppt/slides/${index}.xml`, '']))),
    ],
  ])('a file over %s says so', async (limit, build) =>
    expect((await readRows('a', build())).warnings).toEqual([expect.stringContaining(limit)]),
  );

  test('XML has a limit of its own, whatever size it declares', async () => {
    const honest = docx(`<w:p/>${' '.repeat(994)}`.repeat(61_000));
    const liar = withEntryOf(honest, 'word/document.xml', (bytes, entry) =>
      bytes.writeUInt32LE(9, entry + 24),
    );
    for (const file of [honest, liar]) {
      expect((await readRows('a.docx', file)).warnings).toEqual([expect.stringContaining('60 MB of XML')]);
    }
  });
});
