import { describe, expect, test } from 'vitest';
import { cleanText } from '../../../src/text/clean.ts';
import { base64Text } from '../../../src/text/encodings.ts';
import { mayBeEncoded } from '../../../src/text/plain-text.ts';

const raw = String.raw;
const HASH = 'ab12'.repeat(8);
const SAME = undefined;

/** Each row is a rule's name, a text that needs it, and the clean text. */
const examples = (rows) =>
  test.each(rows)('%s', (_, text, clean = text) => expect(cleanText(text).text).toBe(clean));

describe('log escapes', () =>
  examples([
    ['a path from a drive stays', raw`C:\new.example.com`, SAME],
    ['a path from a variable stays', raw`%TEMP%\new.example.com`, SAME],
    ['a registry key stays', raw`HKLM\Software\new.example.com`, SAME],
    ['a path on a share stays', raw`\\nas\new.example.com`, SAME],
    ['a line end ends a path', raw`C:\a.exe\r\nexample.com`, raw`C:\a.exe example.com`],
    ['ASCII that JSON escaped', raw`a\u0040example.com`, 'a@example.com'],
    ['two escapes are white space', raw`one\n\ntwo`, 'one two'],
    ['so is one after a label', raw`User:\tann`, 'User: ann'],
    ['and one after a link', raw`http://example.com/a\nnext`, 'http://example.com/a next'],
    ['and one before a link', raw`see\nhttp://example.com/`, 'see http://example.com/'],
    ['and one before a hash', raw`see\t${HASH}`, `see ${HASH}`],
    ['and one before a name of three labels', raw`see\n192.0.2.1`, 'see 192.0.2.1'],
    ['and one before a well-known ending', raw`see\nexample.com`, 'see example.com'],
    ['an account stays', raw`CORP\tom.a.smith`, SAME],
    ['an address after capitals is no account', raw`SRC\t192.0.2.1`, 'SRC 192.0.2.1'],
  ]));

describe('markup', () =>
  examples([
    ['links in a list', 'http://a.example/,http://b.example/', 'http://a.example/ ,http://b.example/'],
    ['Markdown’s backslashes', raw`http://example.com/a\_b`, 'http://example.com/a_b'],
    ['a backtick ends a link', 'http://example.com/a`b', 'http://example.com/a `b'],
    ['link text that looks like an address', 'http://example.com/a[face]', 'http://example.com/a [face]'],
    ['link text after a slash', 'http://example.com/[the page]', 'http://example.com/ [the page]'],
    ['emphasis ends at the end', '_http://example.com/a_b_', '_http://example.com/a_b _'],
    ['a mark that is not closed', '*http://example.com/a', SAME],
    ['a marked word that is no name', '__init__', SAME],
  ]));

describe('base64', () => {
  const decodes = (name, text, encoded = btoa(text)) => [name, encoded, `${encoded}\n${text}`];
  const long = `${'Some words. '.repeat(4)}See t.example.net for the rest of it`;
  const wrapped = (width) => btoa(long).replace(new RegExp(`.{${width}}`, 'g'), '$&\n');
  const withMark = Buffer.from('\ufefft.example.net', 'utf16le').toString('base64');
  const inPath = `/a/${btoa('ann@example.org')}/b`;
  examples([
    decodes('a link', 'http://intranet/pay'),
    decodes('a name', 'go to example.net'),
    decodes('an address', 'go to 192.0.2.1'),
    decodes('a hash', HASH),
    decodes('lines as MIME wraps them', long, wrapped(76)),
    decodes('lines as PEM wraps them', long, wrapped(64)),
    decodes('UTF-16 with a byte order mark', 't.example.net', withMark),
    decodes('a segment of a path', 'ann@example.org', inPath),
    ['no short segment', `/Abcdefgh/ijklmnop/${btoa('a.bc')}`, SAME],
    ['no segment of a long run', `${'/A'.repeat(2000)}${inPath}`, SAME],
    ['text with no value', btoa('nothing to see here'), SAME],
    ['bytes that are no text', btoa('\x01\x02 t.example.net'), SAME],
  ]);

  test('padding that is cut short does no harm', () => expect(base64Text('YQ=')).toBe('a'));

  test('three levels are decoded, and no more', () => {
    const wrap = (text, levels) => (levels ? wrap(btoa(`a.example ${text}`), levels - 1) : text);
    const isFound = (levels) => cleanText(wrap('192.0.2.1', levels)).text.includes('192.0.2.1');
    expect([isFound(3), isFound(4)]).toEqual([true, false]);
  });
});

describe('percent escapes', () =>
  examples([
    ['a link in a parameter stays one piece', 'u=http%3A%2F%2Fa.example%2Fb%20c', 'u=http://a.example/b%20c'],
    ['words stay words', 'q=see%20a.example', 'q=see a.example'],
    [
      'two links stay two',
      'u=http%3A//a.example%20http%3A//b.example',
      'u=http://a.example http://b.example',
    ],
    ['the next parameter stands apart', 'a=b%40c.example&d=1', 'a=b@c.example &d=1'],
    ['escaped twice', 'a=b%2540c.example', 'a=b@c.example'],
    ['a bad sequence costs no good one', 'a=%FF%40c.example', 'a=%FF@c.example'],
    ['a word with no value', '50%25', SAME],
    [
      'an address in a link',
      'http://a.example/?e=b%40c.example',
      'http://a.example/?e=b%40c.example e=b@c.example',
    ],
    ['a parameter with no value', 'http://a.example/?q=b%20c', SAME],
  ]));

describe('hosts as a browser reads them', () => {
  const NUMBERS = ['3221225985', '0xc0.0.2.1', '0300.0.2.1'].map((host) => `http://${host}/a`);
  examples([
    ...NUMBERS.map((link) => [link, link, `${link} http://192.0.2.1/a`]),
    ['escapes in a host', 'http://%61.example/b', 'http://a.example/b'],
    ['a plain address', 'http://192.0.2.1', SAME],
    ['a name that only begins like a number', 'http://0xAB.CAFE/', SAME],
    ['a short number', 'http://404/', SAME],
    ['escapes that make no host', 'http://%zz/', SAME],
  ]);
  test.each(NUMBERS)('%s is a sign of encoding', (link) => expect(mayBeEncoded(link)).toBe(true));
});

describe('wrappers', () => {
  const beside = (name, link, target) => [name, link, `${link} ${target}`];
  const table = Buffer.from('é?').toString('base64url');
  const v3 = (target, table = '') => `https://urldefense.com/v3/__${target}__;${table}!!abc$`;
  examples([
    ['Mimecast names the domain', 'https://protect-eu.mimecast.com/s/Ab1?domain=example.net', 'example.net'],
    ['Mimecast’s own pages', 'https://www.mimecast.com/tools?domain=example.net', SAME],
    ['another host with such a path', 'https://example.org/s/Ab1?domain=example.net', SAME],
    ['a path that only ends like a link', 'https://r.example/1/http:///b', SAME],
    ['a gateway with no target', 'https://secure-web.cisco.com/1a', SAME],
    ['Check Point', 'https://protect.checkpoint.com/v2/___http://a.example/b___.Yz', 'http://a.example/b'],
    ['Proofpoint counts characters', v3('http://a.example/*b*c', table), 'http://a.example/éb?c'],
    ['or bytes', v3('http://a.example/**Ab*c', table), 'http://a.example/éb?c'],
    ['a star that its table lacks', v3('http://a.example/*'), 'http://a.example/*'],
    beside(
      'the AMP cache',
      'https://a-example.cdn.ampproject.org/c/a.example/b%3Dc',
      'http://a.example/b%3Dc',
    ),
    beside('an escaped AMP target', 'https://www.google.com/amp/s/a.example%2Fb', 'https://a.example/b'),
    beside('a link as the rest of a path', 'https://r.example/1/http://a.example/b', 'http://a.example/b'),
    beside('a space in a target', 'https://r.example/?u=http%3A//a.example/b%20c', 'http://a.example/b%20c'),
  ]);

  test('eight wrappers are followed, and none of over 16,000 characters', () => {
    const wrap = (link, levels) =>
      levels ? wrap(`https://secure-web.cisco.com/1/${encodeURIComponent(link)}`, levels - 1) : link;
    expect(cleanText(wrap('http://a.example/', 8)).text).toBe('http://a.example/');
    expect(cleanText(wrap('http://a.example/', 12)).text).toMatch(/^https:\/\/secure-web/);
    const long = wrap(`http://a.example/${'b'.repeat(16_000)}`, 1);
    expect(cleanText(long).text).toBe(long);
  });
});

test('an accent joins its letter', () => expect(cleanText('cafe\u0301.example').text).toBe('café.example'));

test('a passage’s uncertainty is kept as a mark on the clean text', () =>
  expect(cleanText([{ text: 'a[.]example ' }, { text: 'b[.]example', uncertainty: 'Wrapped' }])).toEqual({
    text: 'a.example b.example',
    marks: [{ start: 10, end: 19, uncertainty: 'Wrapped' }],
  }));
