import { expect, test } from 'vitest';
import { bare, isValue, kindOf } from '../../../../src/documents/pdf/values.ts';

test.each([
  ['see:hxxps://a.example.com/', 'https://a.example.com/'],
  ['b>a.example.com<', 'a.example.com'],
  ['通信先a.example.com', 'a.example.com'],
  ['a.example.com…', 'a.example.com'],
  ['host=a.example.com', 'a.example.com'],
  ['(*.example.com).', 'example.com'],
  ['a.example.com.[12]', 'a.example.com'],
])('%s holds “%s”', (word, value) => expect(bare([word])).toBe(value));

test.each([
  ['value', ['a.example.com', 'me@example.com', 'tcp://192.0.2.1:80', 'http://wiki.local/a']],
  [
    'stump',
    [
      'a.example.com/a_',
      'example[.]',
      'https:/',
      '/a?',
      'www.',
      '&b=1',
      '[.]com',
      '//a',
      'http://a',
      '192.0.',
      'abc123',
    ],
  ],
  ['word', ['(well-known),', 'U.S.', 'and/or', '2026-03-04', '1'.repeat(32)]],
  ['pathLike', ['a1/b', 'a1/', 'a-long-story-1']],
  [
    'oddWord',
    ['x_1', 'a.-b.example.com', 'a-.example.com', `${'a'.repeat(64)}.example.com`, '1'.repeat(200)],
  ],
])('a word alone is a %s', (kind, words) => {
  for (const word of words) expect(kindOf([word]), word).toBe(kind);
});

test.each([
  [['load', 'er'], 'oddWord'],
  [['load', 'er.exe'], 'oddWord'],
  [['abc1', '23'], 'hexRun'],
  [['x_1', 'y_1'], undefined],
  [['a.example.com', '.'], undefined],
  [['x|cdn-', 'edge.example.com', '|y'], undefined],
])('%j as one is %s', (words, kind) => expect(kindOf(words)).toBe(kind));

test.each([
  ['run.exe', true],
  ['a/run.exe', false],
  ['run.zzqq', false],
  ['see https://a.example.com/', false],
])('%s is a whole value: %s', (word, answer) => expect(isValue(word)).toBe(answer));
