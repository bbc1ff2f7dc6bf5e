import { describe, expect, test } from 'vitest';
import { decodeText, encodingOfCodePage } from '../../../src/documents/text-files/decode.ts';
import { textOf } from '../../support/file-text.ts';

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
  'これはひらがなだけのながいぶんしょうです\r\n',
  '上海市浦东新区世纪大道发现恶意软件样本\n',
  '“quoted” — “again” … ‘more’\n',
])('UTF-16 with few zero bytes stays UTF-16: %j', async (text) => {
  const content = `\ufeffa\n${text}${text}192.0.2.1`;
  expect(await textOf('a.txt', Buffer.from(content, 'utf16le'))).toBe(await textOf('a.txt', content));
});

const narrow = (text) => Buffer.from(text, 'latin1');
const little = (text) => Buffer.from(text, 'utf16le');
const big = (text) => little(text).swap16();

test.each([
  ['a declared code page', narrow('charset=koi8-r \xc4\xc1'), 'charset=koi8-r да'],
  ['an unknown code page', narrow('charset=other \xe9'), 'charset=other é'],
  ['UTF-8 with a mark and many stray bytes', narrow('\xef\xbb\xbfa \xc3\xa9 \xe9 \xe9 \xe9'), 'a é é é é'],
  ['UTF-32 BE', narrow('\0\0\xfe\xff\0\0\0a'), 'a'],
  ['UTF-16 LE with a mark and no zero byte', little('\ufeff日本語'), '日本語'],
  ['UTF-16 BE with a mark and no zero byte', big('\ufeff日本語'), '日本語'],
  ['UTF-16 that only its zero bytes tell', little('это не так'), 'это не так'],
  [
    'UTF-16 with a line feed’s byte before its first zero',
    little('这这这这这上海市 a b'),
    '这这这这这上海市 a b',
  ],
  ['short UTF-16 with such a byte', little('上海 a b'), '上海 a b'],
  ...['ÿa', 'aþ', 'þa', 'aÿ'].map((text) => [`${text}, which is half a mark`, narrow(text), text]),
  ['a short text that ends in a zero byte', narrow('192.0.2.1\0'), '192.0.2.1\0'],
  ['text with a stray zero byte', narrow('a b c d e f g h i j k l m\0n'), 'a b c d e f g h i j k l m\0n'],
  ['text with zero bytes on both sides', narrow('ab\0\0cd'), 'ab\0\0cd'],
  ['zero bytes alone', narrow('\0\0\0\0'), undefined],
  ['low control bytes', narrow('a\x01\x02\x03'), undefined],
  ['high control bytes', narrow('a\x10\x11\x12'), undefined],
])('decoding %s', (_, bytes, text) => expect(decodeText(bytes)).toBe(text));

test.each([
  ['UTF-16 after lines', [narrow, 'first\tline\r\n'], [little, 'a\tb это']],
  ['UTF-16 BE after lines', [narrow, 'first line\n'], [big, '\ufeffsecond']],
  ['a line after UTF-16 BE', [big, '\ufefffirst\n'], [narrow, 'next line\n']],
  ['an address after a line of UTF-16', [little, '\ufefffirst\n'], [narrow, '192.0.2.1'], [little, ' last']],
  ['a host between lines of UTF-16', [little, '\ufefffirst\n'], [narrow, 'ab.example\n'], [little, 'last']],
  ['lines between lines of UTF-16', [little, '\ufefffirst\n'], [narrow, 'ab c\ndefgh'], [little, 'last']],
  ['a long text in a line of UTF-16', [little, '\ufefffirst '], [narrow, 'seen at 192.0.2.123']],
  ['short lines and a zero byte', [narrow, 'ab\r\ncd\r\nef\r\n\0']],
  ['UTF-16 after a stray zero byte', [narrow, 'ok\0ok\n'], [little, 'ok\n']],
  ['a host before an accented line', [little, '\ufeffa\n'], [narrow, 'ab.example\n\xe9a']],
  ['UTF-16 with a line of kana', [little, '\ufeffa\nあいうえおかきく']],
  ['UTF-16 with lines of bullets', [little, '\ufeffa\n•••••\n•••••语']],
  ['UTF-16 whose low bytes are unlike high ones', [little, '\ufeffa\n中慢捤敦杨\n']],
  ['UTF-16 whose line could end in a long word', [little, '\ufeffa 慢捤敦杨慢捤敦杨']],
  ['UTF-16 whose line could be a word', [little, '\ufeffa\n慢捤敦杨']],
  ['UTF-16 whose line could be two words', [little, '\ufeffa\n“慢捤敦”\nb']],
  ['UTF-16 whose line could go on in words', [little, '\ufeffa “あ慢捤敦”“あ慢捤敦”']],
  ['UTF-16 with a few characters unlike it', [little, '\ufeffa ㅁㅂㅅㅇㅈ b']],
  ['UTF-16 with many after another script', [little, `\ufeff語${'ㅁㅂㅅㅇ'.repeat(3)}`]],
])('%s', (_, ...stretches) => {
  const bytes = Buffer.concat(stretches.map(([encode, text]) => encode(text)));
  const written = stretches.map(([, text]) => text).join('');
  expect(decodeText(bytes)).toBe(written.replace('\ufeff', ''));
});

test.each([
  [1251, 'windows-1251'],
  [932, 'shift_jis'],
  [437, 'windows-1252'],
  [10_000, 'macintosh'],
])('code page %i is read as %s', (codePage, encoding) => expect(encodingOfCodePage(codePage)).toBe(encoding));
