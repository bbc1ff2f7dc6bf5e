import { expect, test } from 'vitest';
import { wordsOf } from '../support/file-text.ts';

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
