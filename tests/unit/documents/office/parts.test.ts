import { describe, expect, test } from 'vitest';
import { withWrongCrc } from '../../../support/archives.ts';
import { docx, sha256, xlsx, zip } from '../../../support/documents.ts';
import { matching } from '../../../support/file-text.ts';
import { odt, run, valuesIn } from '../../../support/office.ts';
import { readRows } from '../../../support/reading.ts';

const paragraph = (text) => `<a:p><a:r><a:t>${text}</a:t></a:r></a:p>`;
const links = (...attributes) =>
  `<Relationships>${attributes.map((own) => `<Relationship ${own}/>`).join('')}</Relationships>`;

test.each([
  [
    'a.pptx › comments',
    { 'ppt/comments/comment1.xml': '<p:cm><p:text>https://t.example.com/a</p:text></p:cm>' },
  ],
  ['a.pptx › SmartArt', { 'ppt/diagrams/data1.xml': paragraph('https://t.example.com/a') }],
  ['a.pptx › chart', { 'ppt/charts/chart1.xml': '<c:v>https://t.example.com/a</c:v><c:v>7</c:v>' }],
  ['a.pptx › slide 2', { 'ppt\\slides\\slide2.xml': paragraph('https://t.example.com/a') }],
  ['a.pptx › data connections', { 'xl/connections.xml': '<webPr url="https://t.example.com/a"/>' }],
  ['a.pptx › drawing', { 'xl/drawings/one.vml': '<v:shape href="https://t.example.com/a"/>' }],
  [
    'a.pptx › part.htm',
    {
      'word/document.xml': '<w:altChunk r:id="1"/>',
      'word/_rels/document.xml.rels': links('Id="1" Type="x/aFChunk" Target="part.htm"'),
      'word/part.htm': '<a href="https://t.example.com/a">here</a>',
    },
  ],
  [
    'a.pptx › Indicators',
    {
      'xl/workbook.xml': '<sheet name="Indicators" r:id="1"/>',
      'xl/_rels/workbook.xml.rels': links('Id="1" Target="worksheets/sheet1.xml"'),
      'xl/worksheets/sheet1.xml': '<c t="str"><v>https://t.example.com/a</v></c>',
    },
  ],
])('Office: %s', async (place, parts) => {
  const { row, warnings } = await readRows('a.pptx', zip({ 'ppt/presentation.xml': '<p/>', ...parts }));
  expect([row('https://t.example.com/a')?.paths, warnings]).toEqual([[place], []]);
});

test('docx: a link keeps its anchor, and a footnote’s number stays off the value', async () => {
  const raised = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>1</w:t></w:r>';
  const file = docx(
    `<w:p><w:hyperlink r:id="1" w:anchor="top"/><w:r><w:t>192.0.2.6</w:t></w:r>${raised}</w:p>`,
    {
      'word/_rels/document.xml.rels': links('Id="1" Target="https://t.example.com/a" TargetMode="External"'),
    },
  );
  expect((await readRows('a.docx', file)).sure).toEqual([
    sha256(file),
    '192.0.2.6',
    'https://t.example.com/a#top',
    't.example.com',
  ]);
});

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
    expect(rows.slice(1)).toMatchObject([{ value: '192.0.2.1', paths: [`a › ${place}`] }]);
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

const EXTERNAL = 'Id="1" Target="https://t.example.com/a" TargetMode="External"';

test.each([
  ['notes 1', { 'ppt/notesSlides/notesSlide1.xml': paragraph('https://t.example.com/a') }],
  ['notes', { 'word/footnotes.xml': paragraph('https://t.example.com/a') }],
  ['drawing', { 'xl/drawings/drawing1.xml': paragraph('https://t.example.com/a') }],
  ['links', { 'word/_rels/settings.xml.rels': links(EXTERNAL) }],
  ['links', { 'xl/_rels/workbook.xml.rels': links(EXTERNAL) }],
  [
    'slide 1',
    {
      'ppt/slides/slide1.xml': '<hyperlink id="1"/><hyperlink anchor="b"/>',
      'ppt/slides/_rels/slide1.xml.rels': links(EXTERNAL),
    },
  ],
])('the one link is found in “%s” (%#)', async (place, parts) => {
  const { text, row } = await readRows('a', docx('', parts));
  expect([text.trim(), row('https://t.example.com/a').paths]).toEqual([
    'https://t.example.com/a',
    [`a › ${place}`],
  ]);
});

test.each([
  ['word/fonts/font1.odttf', []],
  ['word/media/image1.emf', []],
  ['docProps/thumbnail.jpeg', []],
  ['ObjectReplacements/Object 1', []],
  ['word/printerSettings/printerSettings1.bin', []],
  ['layout-cache', []],
  ['word/embeddings/a.bin', [sha256('192.0.2.1'), '192.0.2.1']],
  ['word/media/a.svg', ['192.0.2.1']],
])('%s gives %j', async (name, values) =>
  expect(await valuesIn(docx(run('text'), { [name]: '192.0.2.1' }))).toEqual([values, []]),
);

test('a part that Word shows in place is no attachment, and gives no hash', async () => {
  const file = docx('', {
    'word/_rels/document.xml.rels': links('Type="x/aFChunk" Target="a.txt"'),
    'word/a.txt': '192.0.2.1',
  });
  expect(await valuesIn(file)).toEqual([['192.0.2.1'], []]);
});

test('a part that is no text is called damaged', async () =>
  expect((await readRows('a', zip({ 'word/document.xml': '\x01\x02\x03\x04' }))).warnings).toEqual(
    matching('word/document.xml: This is damaged'),
  ));

test.each([
  ['word/_rels/document.xml.rels', links(EXTERNAL), false],
  ['xl/sharedStrings.xml', '<sst/>', true],
])('a failed checksum in %s puts the body in doubt only if it rests on that', async (name, xml, isSure) => {
  const file = withWrongCrc(docx(run('192.0.2.1'), { [name]: xml }), name);
  expect((await readRows('a', file)).sure.includes('192.0.2.1')).toBe(isSure);
});
