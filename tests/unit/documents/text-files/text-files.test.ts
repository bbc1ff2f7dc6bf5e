import { describe, expect, test } from 'vitest';
import { unescapeJson } from '../../../../src/documents/text-files/json.ts';
import { sha256 } from '../../../support/documents.ts';
import { textOf, wordsOf } from '../../../support/file-text.ts';
import { readRows } from '../../../support/reading.ts';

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
  ['JSON in a string is unescaped too', String.raw`"{\"a\":\"x\\\/y\"}"`, '"{"a":"x/y"}"'],
  ['quoted prose in a string is not', String.raw`"ran \"C:\\\\x\""`, String.raw`"ran "C:\\x""`],
  ['a string that is no JSON stays', String.raw`"C:\x"`, String.raw`"C:\x"`],
  ['a string that is cut off ends with its line', '"cut\n"x\\/y"', '"cut\n"x/y"'],
])('JSON: %s', (_, content, text) => expect(unescapeJson(content)).toBe(text));

test.each([
  ['that Excel’s hint names', 'sep=:\na:b,c', 'a\tb,c'],
  ['of most lines', '1.1;a\n1.2;b', '1.1\ta\n1.2\tb'],
  ['outside quotes', '"a;b",c\n"d;e",f', 'a;b\tc\nd;e\tf'],
  ['outside comments and blank lines', '# a\n# b\n\n\n1.1;a', '# a\n# b\n\n\n1.1\ta'],
  ['of the header alone', 'host,note\na\nb\nc', 'host\tnote\na\nb\nc'],
  ['before a URL', 'a\nb\n1,http://a.example/', 'a\nb\n1\thttp://a.example/'],
  ['of lines that end in CR', '"a","b"\r"c","d"\r', 'a\tb\nc\td'],
])('a table’s separator is the one %s', async (_, content, text) =>
  expect((await textOf('a.csv', content)).trim()).toBe(text),
);

test('only a cell that holds JSON is unescaped', async () =>
  expect(await textOf('a.csv', String.raw`"{""a"":""x\\y""}","ran ""x\\y"""`)).toBe(
    '{"a":"x\\y"}\tran "x\\\\y"',
  ));

test('a stray quote in a table costs only the rows near it their quotes', async () => {
  const text = await textOf('a.csv', `"a"b,c\n${'d,e\n'.repeat(3000)}"f,g",h`);
  expect(text.split('\n').at(-1)).toBe('f,g\th');
});

describe('a calendar', () => {
  test.each([
    [String.raw`SUMMARY:a\, b\; <c>\Nd`, 'SUMMARY:a, b; <c>\nd'],
    ['X-ALT-DESC:a.exa<b>mple</b>', 'X-ALT-DESC:a.example'],
  ])('line %s', async (line, text) => expect((await textOf('a.ics', line)).trim()).toBe(text));

  test('hands on its attachment as a file', async () => {
    const attachment = `ATTACH;ENCODING=BASE64;X-FILENAME=b.txt:${btoa('at 192.0.2.1')}`;
    const { row, text } = await readRows('a.ics', `BEGIN:VEVENT\n${attachment}`);
    expect(row(sha256('at 192.0.2.1')).paths).toEqual(['a.ics › b.txt']);
    expect(text).not.toContain('ATTACH');
  });
});

test('JSON is unescaped three levels down, and no further', () => {
  const nested = (levels) => (levels ? JSON.stringify([nested(levels - 1)]) : 'a\tb');
  expect(unescapeJson(nested(4))).toContain('a\tb');
  expect(unescapeJson(nested(5))).not.toContain('a\tb');
});
