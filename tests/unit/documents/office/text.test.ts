import { describe, expect, test } from 'vitest';
import { docx, xlsx } from '../../../support/documents.ts';
import { wordsOf } from '../../../support/file-text.ts';
import { odt, rtf, run, valuesIn, word } from '../../../support/office.ts';
import { readRows } from '../../../support/reading.ts';

const deleted = (text) => `<w:del><w:r><w:delText>${text}</w:delText></w:r></w:del>`;
const inserted = (text) => `<w:ins>${run(text)}</w:ins>`;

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

test('docx: runs are joined, cells apart, links included', async () => {
  const file = docx(
    `<w:p>${run('exa')}${run('mple.com')}</w:p><w:tc><w:p>${run('192.0.2.1')}<w:tab/>${run('a&amp;b')}</w:p></w:tc>`,
    {
      'word/_rels/document.xml.rels':
        '<Relationships><Relationship Target="https://l.example/" TargetMode="External"/><Relationship Target="styles.xml"/></Relationships>',
      'word/footer1.xml': `<w:ftr><w:p>${run('f.example')}</w:p></w:ftr>`,
    },
  );
  expect(await wordsOf('a.docx', file)).toEqual([
    'example.com',
    '192.0.2.1',
    'a&b',
    'https://l.example/',
    'f.example',
  ]);
});

test('xlsx: shared, inline and computed cells', async () => {
  const file = xlsx(
    [
      '<c t="s"><v>1</v></c><c t="s"><v>0</v></c>',
      '<c t="inlineStr"><is><t>192.0.2.1_x000D_192.0.2.2</t></is></c><c t="str"><f>A1</f><v>c.example</v></c>',
    ],
    ['<t>a.example</t><rPh><t>noise</t></rPh>', '<r><t>b.exa</t></r><r><t>mple</t></r>'],
  );
  expect(await wordsOf('a.xlsx', file)).toEqual([
    'b.example',
    'a.example',
    '192.0.2.1',
    '192.0.2.2',
    'c.example',
  ]);
});
