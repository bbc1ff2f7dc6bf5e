import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extract } from '../../../src/local/sandbox/extract.ts';
import { createFindings } from '../../../src/observables/findings.ts';
import { byteLength } from '../../../src/text/limits.ts';
import { atOnce } from '../../../src/text/slices.ts';
import { MAX_STRETCH, PIECE_BYTES } from '../../../src/text/split.ts';
import { createCandidateWords } from '../../../src/triage/candidate-words.ts';
import { observable } from '../../support/any-observable.ts';

function requestsFor(text, size = MAX_STRETCH) {
  const words = createCandidateWords(text);
  const requests = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = words.cut(start, text.length, size);
    requests.push({ start, end, content: words.contentOf(start, end) });
  }
  return requests;
}

function keysFrom(text, requests) {
  const findings = createFindings({ text, spans: [], marks: [], hashes: [] });
  for (const { start, end, content } of requests) atOnce(findings.adding(start, end, extract(content)));
  return findings.inOrder().map(({ key }) => key);
}

const sent = (text) => createCandidateWords(text).preview();

test.each([
  'example.com',
  '(192.0.2.1)',
  'пример.рф',
  'example。com',
  'ann@localhost',
  'http://intranet/a',
  String.raw`C:\Windows\Temp`,
  '/etc/passwd',
  '[2001:db8:1:2:3:4:5:6]',
  '::1',
  '00-00-5E-00-53-01',
  `md5=${'ab'.repeat(16)};`,
  'bc1qsample0sample0sample0sample0',
  'CVE-2020-1',
  'mutex:"a sample name"',
])('%s is sent, once', async (word) => expect(await sent(`See ${word} and\n${word} too.`)).toBe(word));

test('prose, numbers and base64 are not sent, and take no request', async () => {
  const text = `Dear Zoë, it costs 1,200 now. Really!\n${'U2FtcGxlIHRleHQ+'.repeat(20)}=`;
  expect(await sent(text)).toBe('');
  expect(createCandidateWords(text).estimate([[0, text.length]], MAX_STRETCH)).toBe(0);
});

test('the words give the rows of the whole text, in stretches of any size', () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(observable, fc.constantFrom(' and so on ', '\n', ', ', '> <', ' 試験😀 ')), {
        minLength: 100,
        maxLength: 200,
      }),
      fc.integer({ min: 2000, max: 9000 }),
      (pairs, size) => {
        const text = pairs.flat().join('').repeat(2);
        const whole = keysFrom(text, [{ start: 0, end: text.length, content: text }]);
        expect(keysFrom(text, requestsFor(text, size))).toEqual(whole);
      },
    ),
    { numRuns: 10 },
  ));

test('no request is too large, the estimate counts them, and no long link looks cut off', async () => {
  const links = Array.from({ length: 600 }, (_, number) => `https://a.example/${number}/${'b/'.repeat(200)}`);
  const text = links.join(' 試験.試験 ');
  const requests = requestsFor(text);
  expect(requests).toHaveLength(3);
  expect(Math.max(...requests.map(({ content }) => byteLength(content)))).toBeLessThanOrEqual(PIECE_BYTES);
  expect(keysFrom(text, requests).filter((key) => key.startsWith('url'))).toHaveLength(links.length);
  const words = createCandidateWords(text);
  expect(words.estimate([[0, text.length]], MAX_STRETCH)).toBe(3);
  expect(words.estimate([[requests[2].start, text.length]], MAX_STRETCH)).toBe(1);
  expect(await words.preview()).toBe(requests.map(({ content }) => content).join('\n'));
});

test('a link that is longer than a request gives no shorter one', () => {
  const text = `See https://a.example.com/${'ab/'.repeat(PIECE_BYTES / 2)} and 192.0.2.1`;
  const requests = requestsFor(text);
  expect(Math.max(...requests.map(({ content }) => content.length))).toBeLessThanOrEqual(PIECE_BYTES);
  expect(keysFrom(text, requests)).toEqual(['domain a.example.com', 'ip 192.0.2.1']);
});
