import { describe, expect, test } from 'vitest';
import { docx, MAIL, msg, PNG, PROGRAM, sha256, xlsx, zip } from '../support/documents.ts';
import { readRows } from '../support/reading.ts';

const textOf = async (name, content) => (await readRows(name, content)).text;
const wordsOf = async (name, content) => (await textOf(name, content)).split(/[\s"]+/);

describe('encodings', () => {
  const TEXT = 'café “hxxp://example[.]com/x” €\nnext line';
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['UTF-8', TEXT],
    ['UTF-8 with a mark and CRLF', `\ufeff${TEXT.replace('\n', '\r\n')}`],
    ['UTF-16 LE', utf16(TEXT)],
    ['UTF-16 LE with a mark', utf16(`\ufeff${TEXT}`)],
    ['UTF-16 BE', utf16(TEXT).swap16()],
    ['UTF-16 BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
    [
      'UTF-32',
      Buffer.from(Uint32Array.from(`\ufeff${TEXT}`, (character) => character.codePointAt(0)).buffer),
    ],
    ['Windows-1252 with CR', Buffer.from('caf\xe9 \x93hxxp://example[.]com/x\x94 \x80\rnext line', 'latin1')],
    ['decomposed accents', TEXT.normalize('NFD')],
    [
      'UTF-8 with a stray Windows-1252 quote',
      Buffer.concat([
        Buffer.from('café “hxxp://example[.]com/x'),
        Buffer.of(0x94),
        Buffer.from(' €\nnext line'),
      ]),
    ],
    ['UTF-8 with UTF-16 appended', Buffer.concat([Buffer.from(TEXT.slice(0, -9)), utf16('\ufeffnext line')])],
    [
      'UTF-16 with single bytes appended',
      Buffer.concat([utf16(TEXT.slice(0, -9)), Buffer.from('next line')]),
    ],
    ['padded with zero bytes', TEXT + '\0'.repeat(4000)],
  ])('%s', async (_, content) =>
    expect(await textOf('a.txt', content)).toBe('café "http://example.com/x" €\nnext line'),
  );
});

test.each([
  ['a.html', '<td>192.0.2.1</td><td>192.0.2.2</td>', ['192.0.2.1', '192.0.2.2']],
  [
    'a.html',
    '<p>exa<b>mple</b>&#46;<a href="https://h.example/?a=1&amp;b=2">c</a>om<img src=//i.example/p>',
    ['example.com', 'https://h.example/?a=1&b=2'],
  ],
  [
    'a.html',
    '<a href="#">a.example</a><a href="#">b.example</a><!-- c.example --><script>go("d.example")</script>',
    ['a.example', 'b.example', 'c.example', 'd.example'],
  ],
  [
    'a.txt',
    '</p>From <ann@example.com> <https://e.example/A> http://f.example/?a&copy=1 if a<b 192.0.2.7',
    ['ann@example.com', 'https://e.example/A', 'http://f.example/?a&copy=1', '192.0.2.7'],
  ],
  ['a.txt', 'http://a.example/?x=1&amp;y=2 <b 192.0.2.8>', ['http://a.example/?x=1&y=2', '192.0.2.8>']],
  [
    'a.json',
    String.raw`{"u":"http:\/\/example.com\/a","t":"x\n192.0.2.1","t":"\u0061.example"}`,
    ['http://example.com/a', '192.0.2.1', 'a.example'],
  ],
  ['a.log', String.raw`12:00 INFO {"m":"{\"u\":\"http:\\\/\\\/n.example\"}"}`, ['http://n.example']],
  ['a.jsonl', '{"a":"x\\t192.0.2.1"}\n{"a":"cut\\n192.0.2.2', ['192.0.2.1', '192.0.2.2']],
  ['a.txt', String.raw`ran "C:\temp\new.exe"`, [String.raw`C:\temp\new.exe`]],
  [
    'a.csv',
    'url,ip\nhttp://a.example/x,192.0.2.1\n"http://b.example/1,2",192.0.2.2',
    ['http://a.example/x', '192.0.2.1', 'http://b.example/1,2'],
  ],
  [
    'a.csv',
    'Report, May\n\nurl;ip\nhttp://a.example/x,y;192.0.2.1\nb;c',
    ['http://a.example/x,y', '192.0.2.1'],
  ],
  ['a.csv', 'sep=|\nhttp://a.example/x|192.0.2.1', ['http://a.example/x', '192.0.2.1']],
  ['a.csv', 'url\nhttp://a.example/x,y\nhttp://b.example/z', ['http://a.example/x,y']],
  ['a.csv', 'a,b\n"stray,http://a.example/x,192.0.2.1\nc,d', ['http://a.example/x', '192.0.2.1']],
  [
    'a.txt',
    'https://eur01.safelinks.protection.outlook.com/?url=https%3A%2F%2Ft.example%2FA%3Fb%3D1&data=5',
    ['https://t.example/A?b=1'],
  ],
  [
    'a.txt',
    'https://urldefense.proofpoint.com/v2/url?u=https-3A__t.example_a-2Db&d=1 https://urldefense.com/v3/__https://v.example/a__;!!x',
    ['https://t.example/a-b', 'https://v.example/a'],
  ],
  ['a.txt', 'Subject: notes\nReceived: today\nhttp://Example.com/AbC', ['http://Example.com/AbC']],
])('%s: %s', async (name, content, expected) =>
  expect(await wordsOf(name, content)).toEqual(expect.arrayContaining(expected)),
);

test.each([
  ['a.eml', MAIL],
  ['no-extension', `\ufeff${MAIL}`],
  ['a.eml', Buffer.from(`\ufeff${MAIL}`, 'utf16le')],
])('mail as %s (%#)', async (name, content) =>
  expect(await wordsOf(name, content)).toEqual(
    expect.arrayContaining([
      'Sender',
      'subject.example.com',
      '([198.51.100.7])',
      'https://mail.example.com/login?id=7',
      'https://hidden.example.com/a?x=1&y=2',
      'https://attached.example.com/b',
    ]),
  ),
);

test('an unreadable attachment is named, and the mail is still read', async () => {
  const mail = MAIL.replace(
    '--part--',
    `--part\r\nContent-Type: image/png; name=qr.png\r\nContent-Transfer-Encoding: base64\r\n\r\n${Buffer.from(PNG).toString('base64')}\r\n--part--`,
  );
  expect(await readRows('', mail)).toMatchObject({
    text: expect.stringContaining('login?id=7'),
    warnings: [expect.stringMatching(/qr\.png.*image/)],
  });
});

test('docx: runs are joined, cells apart, links included', async () => {
  const run = (text) => `<w:r><w:t>${text}</w:t></w:r>`;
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

test.each([
  ['image', PNG, 'This image'],
  ['binary', Uint8Array.from({ length: 4000 }, (_, index) => (index * 37) % 251), 'binary'],
  ['empty', '', 'empty'],
  ['blank', '\ufeff \r\n', 'empty'],
  ['old Office', msg({ WordDocument: 'text' }), 'old Office'],
  ['locked Office', msg({ EncryptedPackage: 'text' }), 'locked'],
  ['winmail.dat', [0x78, 0x9f, 0x3e, 0x22, 0, 0], 'winmail.dat'],
  ['7z', [0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c], 'Unpack'],
  ['xlsb', zip({ 'xl/workbook.bin': 'cells' }), '.xlsb'],
  ['cut-off docx', docx('<w:p/>'.repeat(999)).slice(0, 100), 'damaged'],
  ['zip bomb', docx(' '.repeat(26_000_000)), '25 MB'],
  [
    'shared string repeated on many sheets',
    zip({
      ...Object.fromEntries(
        Array.from({ length: 400 }, (_, index) => [
          `xl/worksheets/sheet${index}.xml`,
          '<c t="s"><v>0</v></c>',
        ]),
      ),
      'xl/sharedStrings.xml': `<si><t>${'a'.repeat(30_000)}</t></si>`,
    }),
    '10 MB',
  ],
])('%s: the cause is named, and the hash is a row', async (_, content, message) =>
  expect(await readRows('file', content)).toMatchObject({
    warnings: [expect.stringContaining(message)],
    sure: [sha256(content)],
  }),
);

test.each([
  ['long text', 'a'.repeat(10_000_001), '10 MB'],
  ['endless mail', `MIME-Version: 1.0\n${'A: b\n'.repeat(500_000)}`, 'more headers or parts'],
])('%s is refused with its cause', (_, content, message) =>
  expect(textOf('file', content)).rejects.toThrow(message),
);

test.each([
  'これはひらがなだけのながいぶんしょうです\r\n',
  '上海市浦东新区世纪大道发现恶意软件样本\n',
  '“quoted” — “again” … ‘more’\n',
])('UTF-16 with few zero bytes stays UTF-16: %j', async (text) => {
  const content = `\ufeffa\n${text}${text}192.0.2.1`;
  expect(await textOf('a.txt', Buffer.from(content, 'utf16le'))).toBe(await textOf('a.txt', content));
});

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
  expect([row('https://t.example.com/a')?.places, warnings]).toEqual([[place], []]);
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

test.each([
  [
    'a.odt',
    zip({
      mimetype: 'text',
      'content.xml':
        '<text:p>192.0.<text:span>2.1</text:span><text:tab/><text:a xlink:href="https://t.example.com/a">x</text:a></text:p>',
    }),
  ],
  [
    'a.rtf',
    String.raw`{\rtf1{\*\xmlnstbl http://schemas.example.org/x}{\*\themedata ${'ab'.repeat(16)}}192.{\b 0}\'2e2\u46?1\cell{\field{\*\fldinst HYPERLINK "https://t.example.com/a"}{\fldrslt here}}}`,
  ],
  ['a.ics', 'BEGIN:VCALENDAR\r\nDESCRIPTION:192.0.2.1\\nhttps://t.exa\r\n mple.com/a\\nThanks\r\n'],
  ['a.html', '192.0.2.1<base href="https://t.example.com/a"><p><a href="/a">x</a>'],
  ['a.html', '192.0.2.1<p><a href="https://%74.example%2Ecom/a">x</a>'],
  ['a.html', `192.0.2.1<iframe src="data:text/html;base64,${btoa('<a href="https://t.example.com/a">')}">`],
  ['a.csv', String.raw`t,raw${'\n'}1,"{""m"":""x\n192.0.2.1"",""u"":""https:\/\/t.example.com\/a""}"`],
  ['', 'kind,value,seen\nip,192.0.2.1,May\nurl,https://t.example.com/a,June'],
])('%s (%#) gives its values and nothing else', async (name, content) => {
  const { sure } = await readRows(name, content);
  expect(sure.filter((value) => value !== sha256(content))).toEqual([
    '192.0.2.1',
    'https://t.example.com/a',
    't.example.com',
  ]);
});

test('a program is hashed, which is no warning', async () => {
  for (const [name, content] of [
    ['a.exe', PROGRAM],
    ['a.zip', zip({ 'a.exe': PROGRAM })],
  ]) {
    const { warnings, sure } = await readRows(name, content);
    expect([warnings, sure.at(-1)]).toEqual([[], sha256(PROGRAM)]);
  }
});
