import { expect, test } from 'vitest';
import { readDocument } from '../../../src/documents/read.ts';
import { BrowserTooOld, loadReader, ReaderMissing } from '../../../src/documents/reader.ts';
import { docx, MAIL, msg, PNG, PROGRAM, sha256, zip } from '../../support/documents.ts';
import { matching, textOf, wordsOf } from '../../support/file-text.ts';
import { readRows } from '../../support/reading.ts';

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

test('a program is hashed, which is no warning', async () => {
  for (const [name, content] of [
    ['a.exe', PROGRAM],
    ['a.zip', zip({ 'a.exe': PROGRAM })],
  ]) {
    const { warnings, sure } = await readRows(name, content);
    expect([warnings, sure.at(-1)]).toEqual([[], sha256(PROGRAM)]);
  }
});

test('an inline file that cannot be read is hashed after all, and an empty one is no fault', async () => {
  const page = `a<a href="data:;base64,${btoa('Rar!\x1a')}"></a><a href="data:,%20"></a>`;
  expect(await readRows('a.html', page)).toMatchObject({
    sure: [sha256('Rar!\x1a')],
    warnings: matching('Unpack'),
  });
});

test('pasted text that gives nothing is refused with its cause', () =>
  expect(readRows('', `MIME-Version: 1.0\n${'A: b\n'.repeat(500_000)}`)).rejects.toThrow('more headers'));

test.each([
  [new SyntaxError(), BrowserTooOld],
  [new ReferenceError(), BrowserTooOld],
  [new TypeError(), ReaderMissing],
])('a reader that fails to load with a %s is no fault of the file', (error, kind) =>
  expect(loadReader(Promise.reject(error))).rejects.toBeInstanceOf(kind),
);

test('progress names each member and each part, with hidden characters spelled out', async () => {
  const steps = [];
  await readDocument('a.zip', zip({ 'a\u202e.docx': docx('') }), { progress: (step) => steps.push(step) });
  expect(steps).toEqual(['a[U+202E].docx', 'word/document.xml']);
});
