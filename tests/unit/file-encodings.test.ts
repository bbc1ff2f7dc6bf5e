import { describe, expect, test } from 'vitest';
import { textOf } from '../support/file-text.ts';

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
