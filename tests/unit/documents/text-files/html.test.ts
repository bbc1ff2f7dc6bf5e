import { expect, test } from 'vitest';
import { parseHtml, resolve } from '../../../../src/documents/text-files/html.ts';

const HASH = 'ab'.repeat(16);
const linesOf = (source) =>
  parseHtml(source)
    .text.trimEnd()
    .split('\n')
    .map((line) => line.trim());

test.each([
  ['a line end in it', 'https://a.exa\nmple/x', undefined, 'https://a.example/x'],
  ['no slashes', 'https:a.example/x', undefined, 'https://a.example/x'],
  ['a backslash', 'https://a.example\\x', undefined, 'https://a.example/x'],
  ['a space', 'https://a.example/x y', undefined, 'https://a.example/x%20y'],
  ['capitals, which stay', 'https://A.example', 'https://b.example/', 'https://A.example'],
  ['a mail address', 'mailto:ann@example.com', undefined, 'ann@example.com'],
  ['only a fragment', '#top', 'https://b.example/', '#top'],
  ['no host', 'https:', undefined, 'https:'],
])('a link with %s', (_, written, base, address) => expect(resolve(written, base)).toBe(address));

test.each([
  [
    'blocks are lines, and blank space between them is none',
    '<p>a</p> <p><b>b</b> <b>c</b></p>d',
    ['a', 'b c', 'd'],
  ],
  ['tags may be in capitals', 'a<B>b</B>', ['ab']],
  ['like tags side by side part no word', '<b>a</b><b>b</b>', ['ab']],
  ['a link after text parts no word', '<a>a</a>b<a>c</a>', ['abc']],
  ['an entity may lack its semicolon', 'a&#46b', ['a.b']],
  ['a host in brackets is text', '<see a.example>', ['see a.example']],
  ['a hash in brackets is text', `<md5 ${HASH}>`, [`md5 ${HASH}`]],
  ['an attribute is no text', '<p hidden x.y="z">a', ['a']],
  ['a hash in an attribute follows its line, once', `<p id="${HASH}" lang="en">a<p>b`, ['a', HASH, 'b']],
  ['namespaces and classes are left out', '<p xmlns="http://a.example/" class="b.example">a', ['a']],
  ['the name of an attached picture is left out', '<img src="cid:1@a.example">a', ['a']],
  [
    'a style gives only its URLs',
    '<p style="margin:0.5em;background:url(https://a.example/x)">',
    ['https://a.example/x'],
  ],
  [
    'only addresses are resolved',
    '<base href="https://a.example/"><img src="x" alt="y">',
    ['https://a.example/', 'https://a.example/x'],
  ],
  ['CDATA that a browser saved as a comment loses its marks', '<!--[CDATA[a.example]]-->', ['a.example']],
])('%s', (_, source, lines) => expect(linesOf(source)).toEqual(lines));

test('a base that is no URL keeps no link from being mended', () =>
  expect(parseHtml('<base href="x"><a href="https:a.example">').links[0].href).toBe('https://a.example/'));

test('a link is an <a> with an address, and its text ends with it', () =>
  expect(parseHtml('<link href="x"><a name="y">a</a><a href="z">b</a>c').links).toEqual([
    { text: 'b', href: 'z' },
  ]));

test.each([
  ['<img src="data:image/png;base64,dGV4dA==">', [['inline image/png', true, 'text']]],
  ['<a download="a.js" href="data:,te%78t">', [['a.js', false, 'text']]],
  ['<a href="data:,text">', [['inline text', true, 'text']]],
  ['<img src="data:image/png;base64,a">', []],
  ['<link href="data:font/woff2;base64,dGV4dA==">', []],
])('the files in %s', (source, expected) => {
  const { files } = parseHtml(source);
  expect(files.map(({ name, inline, open }) => [name, inline, Buffer.from(open()).toString()])).toEqual(
    expected,
  );
});
