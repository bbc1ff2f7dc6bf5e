import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { defang, refang } from '../../../src/text/refang.ts';
import { observable } from '../../support/any-observable.ts';

describe('refang', () => {
  test.each([
    ['hXXps://sub.example[.]com/a', 'https://sub.example.com/a'],
    [
      'hxxp[:]//example(.)com HXXPS[://]example{.}com fxp://a[.]example',
      'http://example.com https://example.com ftp://a.example',
    ],
    ['203.0[.]113(.)9[:]8080 2001[:]db8[:][:]1', '203.0.113.9:8080 2001:db8::1'],
    ['a\\.example\\.com 192\\.0\\.2\\.1 *\\.example\\.net', 'a.example.com 192.0.2.1 *\\.example.net'],
    ['hxxps:/a.example[/]b hxxp//c.example', 'https://a.example/b http://c.example'],
    ['a.example[/] http:/b.example', 'a.example/ http://b.example'],
    ['example\\.fr 192。0。2。1', 'example.fr 192.0.2.1'],
    ['example[.com 192.0.2.]1', 'example.com 192.0.2.1'],
    ['a。example。com b．example．net', 'a.example.com b.example.net'],
    ['example[dot]com example [.] com example (DOT) com', 'example.com example.com example.com'],
    ['ann[@]example[.]com ann [at] example [dot] com', 'ann@example.com ann@example.com'],
    [
      '“hxxp://example[.]com/x”\u00a0‘http://a.example/y’ it’s',
      '"http://example.com/x" "http://a.example/y" it\'s',
    ],
    ['exa\u200bmple.c\u00adom my\u2011host.example', 'example.com my-host.example'],
    ['\x1b[31m192.0.2.1\x1b[0m\r\nnext\rlast', '192.0.2.1\nnext\nlast'],
  ])('%s', (text, clean) => expect(refang(text)).toBe(clean));

  test.each([
    "meet at noon dot the i's",
    'a[0].b x[:] y',
    'https://example.com/AbC',
    'a full stop (.) ends it',
    'meet (at) noon',
    'jq x[.name] repo\\.git',
    'example.com。example.net 192.0.2.1。192.0.2.2',
    '192.0.2.1。see version1。2',
    'a-dot-b.example.com',
    'C:\\Users\\a\\.ssh',
  ])('leaves %s alone', (text) => expect(refang(text)).toBe(text));

  test('defang leaves no scheme that a program would follow', () =>
    expect(defang('https://a.example/ ftp://b.example')).toBe('hxxps://a[.]example/ ftp[:]//b[.]example'));

  test('undoes defang', () =>
    fc.assert(
      fc.property(
        fc.oneof(
          observable,
          fc.emailAddress(),
          fc.webUrl({ withQueryParameters: true, withFragments: true }),
        ),
        (value) => {
          expect(refang(defang(value))).toBe(value);
          expect(defang(value)).not.toMatch(/http:|https:|\.\w/);
        },
      ),
      { numRuns: 500 },
    ));

  test('changes nothing in clean text', () =>
    fc.assert(
      fc.property(
        fc.array(
          fc.oneof(
            observable,
            fc.lorem({ mode: 'sentences' }),
            fc.constantFrom('dot', 'at', '[1]', '(see)', '\n'),
          ),
        ),
        (words) => {
          expect(refang(words.join(' '))).toBe(words.join(' '));
        },
      ),
    ));
});
