import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extract } from '../../src/local/sandbox/extract.ts';
import { createFindings } from '../../src/observables/findings.ts';
import { byteLength } from '../../src/text/limits.ts';
import { isPrivateAddress } from '../../src/text/private-address.ts';
import { defang, refang } from '../../src/text/refang.ts';
import { cutPiece } from '../../src/text/split.ts';

const domain = fc.stringMatching(/^[a-z][a-z0-9]{0,12}\.example\.(com|net)$/);
const url = fc
  .tuple(domain, fc.stringMatching(/^\/[A-Za-z0-9]{1,9}(\.php|,[a-z]{2}|\?a=1&b=2)?$/))
  .map(([host, path]) => `https://${host}${path}`);
const hash = fc.stringMatching(/^[0-9a-f]{64}$/);
const observable = fc.oneof(
  domain,
  url,
  hash,
  fc.ipV4(),
  fc.ipV6(),
  domain.map((host) => `sample@${host}`),
);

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
    'a-dot-b.example.com',
    'C:\\Users\\a\\.ssh',
  ])('leaves %s alone', (text) => expect(refang(text)).toBe(text));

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

const findingsIn = (text) => createFindings({ text, spans: [], marks: [], hashes: [] });

function findIn(text, size) {
  const findings = findingsIn(text);
  const pieces = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = cutPiece(text, start, text.length, size);
    pieces.push(text.slice(start, end));
    findings.add(start, end, extract(pieces.at(-1)));
  }
  return { pieces, keys: findings.inOrder().map(({ key }) => key) };
}

describe('splitting', () => {
  test.each([' ', '\n', ',', ';', '","', ' 試験😀 '])(
    'loses and invents nothing, with %j between values',
    (separator) =>
      fc.assert(
        fc.property(
          fc.array(observable, { minLength: 150, maxLength: 300 }),
          fc.integer({ min: 2000, max: 4000 }),
          (values, size) => {
            const text = values.join(separator);
            const { pieces, keys } = findIn(text, size);
            expect(pieces.join('')).toBe(text);
            expect(pieces.every((piece) => piece.length <= size && piece.isWellFormed())).toBe(true);
            expect(values.filter((value) => !pieces.some((piece) => piece.includes(value)))).toEqual([]);
            expect(keys.sort()).toEqual(findIn(text, 1e6).keys.sort());
          },
        ),
        { numRuns: 15 },
      ),
  );

  test('counts bytes, not characters', () => {
    const { pieces } = findIn('試験 '.repeat(20_000), 30_000);
    expect(Math.max(...pieces.map((piece) => Buffer.byteLength(piece)))).toBeLessThanOrEqual(30_000);
  });

  test('an endless run makes no hash, and an endless URL no shorter one', () => {
    for (const rest of [32, 40, 64]) expect(findIn('a'.repeat(4000 + rest), 2000).keys).toEqual([]);
    expect(findIn(`https://a.example.com/${'ab/'.repeat(1000)}`, 2000).keys).toEqual([
      'domain a.example.com',
    ]);
  });
});

test('findings are in order of first appearance as whole values, whatever order the replies take', () => {
  const text = '192.0.2.10 notexample.com B.example 192.0.2.1 example.com\n192.0.2.1 z.example';
  const findings = findingsIn(text);
  const reply = (...values) => values.map((value) => ({ type: 'any', value }));
  findings.add(58, text.length, reply('z.example', '192.0.2.1'));
  findings.add(
    0,
    58,
    reply('rewritten', 'example.com', '192.0.2.1', 'b.example', 'notexample.com', '192.0.2.10'),
  );
  expect(
    findings
      .inOrder()
      .map(({ value }) => value)
      .join(' '),
  ).toBe('192.0.2.10 notexample.com b.example 192.0.2.1 example.com rewritten z.example');
});

test('private addresses', () => {
  const isPrivate = (value) => isPrivateAddress({ type: 'ip', value });
  const inside = [
    '10.0.0.1',
    '172.16.0.1',
    '172.31.9.9',
    '192.168.1.1',
    '127.0.0.1',
    '169.254.0.1',
    '100.64.0.1',
    '::1',
    'FD00::1',
    'fe80::1',
  ];
  expect(inside.filter((value) => !isPrivate(value))).toEqual([]);
  expect(
    ['172.32.0.1', '100.128.0.1', '192.0.2.1', '110.0.0.1', '2001:db8::1', 'fc::1'].filter(isPrivate),
  ).toEqual([]);
  expect(isPrivateAddress({ type: 'domain', value: '10.example.com' })).toBe(false);
});

test('bytes are counted rightly wherever a character meets the end of a buffer', () => {
  for (const length of [0, 1, 65_532, 65_533, 65_534, 65_535, 65_536, 200_000]) {
    const text = `${'a'.repeat(length)}😀é€`.repeat(2);
    expect(byteLength(text)).toBe(Buffer.byteLength(text));
  }
});
