import { expect, test } from 'vitest';
import { docx, xlsx, zip } from '../../../support/documents.ts';
import { textOf } from '../../../support/file-text.ts';
import { run, word } from '../../../support/office.ts';

const wordsIn = async (file) => (await textOf('file', file)).trim().split(/\s+/).join(' ');

const deleted = (text) => `<w:del><w:r><w:delText>${text}</w:delText></w:r></w:del>`;
const RAISED = '<w:vertAlign w:val="superscript"/>';
const code = (text) => `<w:r><w:instrText>${text}</w:instrText></w:r>`;

test.each([
  ['a field’s code is joined', word(code('a'), code('b'), '<w:fldChar/>', code('c')), 'ab c'],
  ['a simple field stands apart', word(code('a'), '<w:fldSimple w:instr="b"/>', code('c')), 'a b c'],
  [
    'a shape’s link is read',
    word('<v:shape href="https://a.example/"/><v:shape href="#b"/>'),
    'https://a.example/',
  ],
  ['a text box begins a line', word(run('a'), `<w:txbxContent>${run('b')}</w:txbxContent>`), 'a b'],
  ['space between elements is no text', word('<w:r><w:t>a</w:t>\n</w:r>', run('b')), 'ab'],
  [
    'a tab stop is no tab',
    word(
      '<w:pPr><w:tab/><w:rPr><w:del/><w:b/></w:rPr></w:pPr>',
      run('a'),
      '</w:p><w:p><w:pPr><w:tab/></w:pPr>',
      run('b'),
      '</w:p><w:p>',
      run('c'),
    ),
    'ab c a b',
  ],
  ['a default format raises no run', word(run('a'), run('1', '<a:defRPr baseline="30000"/>')), 'a1'],
  ['a word that was inserted and deleted follows', word(run('a'), `<w:ins>${deleted('b')}</w:ins>`), 'a ab'],
  ['a footer is read once', zip({ 'xl/worksheets/sheet1.xml': '<oddFooter>a</oddFooter><drawing/>' }), 'a'],
  ['a raised run ends', word(run('a'), run('1', RAISED), run('b')), 'a 1 b'],
  ['a word with two deletions follows once', word(run('a'), deleted('b'), run('c'), deleted('d')), 'ac abcd'],
  ['a deleted run parts no paragraph', word(run('a '), deleted('b'), '</w:p><w:p>', run('c')), 'a c b'],
  [
    'a raised run in a cell ends',
    xlsx(['<c t="s"><v>0</v></c>'], [run('a') + run('1', RAISED) + run('b')]),
    'a 1 b',
  ],
  [
    'a formula is read if it has a link',
    xlsx(['<c><f>HYPERLINK(A1)</f></c><c><f>A1</f></c><c><f>"a://b"</f></c>']),
    'HYPERLINK(A1) "a://b"',
  ],
  [
    'a connection’s settings stand apart',
    docx('', { 'xl/connections.xml': '<dbPr connection="a=b;c=d"/>' }),
    'a=b; c=d',
  ],
  [
    'properties stand apart',
    docx('', { 'docProps/core.xml': '<title>a</title>c<subject>b</subject>' }),
    'a b',
  ],
])('%s', async (_, file, words) => expect(await wordsIn(file)).toBe(words));

test('a small sheet keeps its rows, numbers and repeats', async () => {
  const cell = (text) => `<c><v>${text}</v>\n</c>`;
  const text = await textOf('a.xlsx', xlsx([cell(1) + cell(1), '', cell(2)]));
  expect(text.trim()).toMatch(/^1\t1\t?\n2$/);
});

test('a large sheet leaves out later numbers and repeats', async () => {
  const cells = ['a '.repeat(130_000), 'b', '1.5', 'b', 'c'].map((text) => `<c><v>${text}</v></c>`);
  const words = await wordsIn(xlsx(cells));
  expect([words.length, words.slice(-5)]).toEqual([260_003, 'a b c']);
});

test.each([
  ['UTF-16 LE with a mark', Buffer.from('\ufeff<t>д</t>', 'utf16le')],
  ['UTF-16 BE with a mark', Buffer.from('\ufeff<t>д</t>', 'utf16le').swap16()],
  ['UTF-16 BE', Buffer.from('<t>д</t>', 'utf16le').swap16()],
  ['a declared code page', Buffer.from('<?xml encoding="windows-1251"?><t>\xe4</t>', 'latin1')],
])('a part may be in %s', async (_, xml) =>
  expect(await wordsIn(zip({ 'word/document.xml': xml }))).toBe('д'),
);
