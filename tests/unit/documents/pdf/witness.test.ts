import { describe, expect, test } from 'vitest';
import { findWraps } from '../../../../src/documents/pdf/blocks.ts';
import { mendPages } from '../../../../src/documents/pdf/mend.ts';
import { costInDocument, DOCUMENT, passagesOf } from '../../../../src/documents/pdf/settle.ts';
import { bare, kindOf } from '../../../../src/documents/pdf/values.ts';
import { createWitness } from '../../../../src/documents/pdf/witness.ts';
import { sha256 } from '../../../support/documents.ts';
import { column, linesOf } from '../../../support/packed-pdf.ts';

const HASH = sha256('sample');
const MD5 = HASH.slice(0, 32);

function witnessOf(cells, links = []) {
  const lines = linesOf(cells);
  return { lines, ...createWitness(lines, links, findWraps([lines])) };
}

const readingOf = (words, start = 0) => ({
  start,
  end: start + words.length,
  words,
  text: bare(words),
  kind: kindOf(words),
});

test.each([
  ['is on its own line', column([`MD5 ${MD5}`]), 32],
  ['is not one that has a hash of its own', column([`MD5 ${MD5}`, HASH]), undefined],
  ['names one hash', column(['MD5 or SHA-1', HASH]), undefined],
  ['does not reach past prose', column(['MD5', 'and then it went on and on', HASH]), undefined],
  [
    'is not over another column',
    [
      [500, 760, 'MD5'],
      [50, 700, HASH],
    ],
    undefined,
  ],
  [
    'may be a later cell of its row',
    [
      [50, 700, HASH],
      [450, 700, 'a.bin'],
      [500, 700, 'SHA 256'],
    ],
    64,
  ],
  [
    'is not below it',
    [
      [50, 700, HASH],
      [50, 690, 'MD5'],
    ],
    undefined,
  ],
])('a hash’s label %s', (_, cells, length) => {
  const { lines, labelledLengths } = witnessOf(cells);
  expect(labelledLengths.get(lines.findLast(({ text }) => text.includes(MD5)))).toBe(length);
});

test.each([
  ['drawsSpaces', true, Array(5).fill('it went on ')],
  ['drawsSpaces', false, Array(5).fill('it went on')],
  ['drawsSpaces', false, Array(5).fill('cell ')],
  ['hyphenates', true, ['a server or ser-', 'ver or ser-', 'ver']],
  ['hyphenates', false, ['a loader or ser-', 'ver or ser-', 'ver']],
  ['hyphenates', false, ['an inside or in-', 'side or in-', 'side']],
  ['hyphenates', false, ['a server or', 'ser-', 'ver', 'ser-', 'ver']],
])('%s is %s of %j', (habit, answer, lines) => expect(witnessOf(column(lines))[habit]).toBe(answer));

test('a value is no prose, though it stands whole', () =>
  expect(witnessOf(column(['at a.example.com now'])).isProse('a.example.com')).toBe(false));

test.each([
  ['two wrapped SHA-256', [MD5, MD5, HASH], undefined, DOCUMENT.rareHash.cost],
  ['a labelled SHA-512', [MD5, MD5, HASH], 128, 0],
  ['a SHA-512 on two lines', [HASH, HASH], undefined, 0],
  ['a shorter hash', [MD5.slice(0, 9), MD5.slice(9), MD5], undefined, 0],
  ['a URL as long as a SHA-512', ['https://a.example.com/long/path/', MD5, HASH], undefined, 0],
  ['a host under a hash’s label', ['a.example.com'], 64, 0],
])('what the document adds to the cost of %s', (_, words, labelledLength, cost) =>
  expect(costInDocument(readingOf(words), { ...witnessOf([]), labelledLength })).toBe(cost),
);

describe('what is written for a reading, with `?` where it is in doubt', () => {
  function written(reading, { nearby = [], links = [], hyphenates = false } = {}) {
    const passages = passagesOf(reading, nearby, { ...witnessOf([], links), hyphenates });
    return passages.map(({ text, uncertainty }) => (uncertainty ? `?${text}` : text).trim()).filter(Boolean);
  }

  test.each([
    [['a.exam', 'ple.com'], [], ['a.example.com']],
    [['my-', 'host.example'], ['my-host.example'], ['my-host.example']],
    [['my-', 'host.example'], ['myhost.example'], ['myhost.example']],
    [['my-', 'host.example.com/a'], [], ['?my-host.example.com/a myhost.example.com/a']],
  ])('%j where words are hyphenated, and %j is whole', (words, links, texts) =>
    expect(written(readingOf(words), { links, hyphenates: true })).toEqual(texts),
  );

  test.each([
    ['a path with an open end', 'x/a-', [], ['?x/a-']],
    ['one that is whole elsewhere', 'x/a-', ['x/a-'], ['x/a-']],
    ['a word with an open end', 'pre-', [], ['pre-']],
    ['a stump with no open end', 'http://x1', [], ['http://x1']],
  ])('%s', (_, word, links, texts) => expect(written(readingOf([word]), { links })).toEqual(texts));

  test('joined words that are no value are not torn off', () =>
    expect(written(readingOf(['x|cdn-', 'edge.example.com|a/b-']))).toEqual(['x|cdn-edge.example.com|a/b-']));

  test.each([
    ['hex', 'abc123', `?${HASH}`],
    ['another stump', 'pre-', HASH],
  ])('a joined hash after %s', (_, before, text) => {
    const hash = readingOf([HASH.slice(0, 40), HASH.slice(40)], 1);
    expect(written(hash, { nearby: [readingOf([before])] })).toEqual([text]);
  });

  test.each([
    ['a host that may have begun on the line before', 'example.com/a', []],
    ['a host that begins a whole URL', 'example.com', ['example.com/a']],
    ['a URL that is whole elsewhere', 'example.com/a', ['example.com/a']],
  ])('%s', (_, word, links) =>
    expect(written(readingOf([word], 1), { nearby: [readingOf(['my', word])], links })).toEqual([`?${word}`]),
  );
});

const CUT = sha256('other').slice(0, 54);
const apart = (first, second, x = 50) => [
  [50, 700, first],
  [x, 600, second],
];

test.each([
  [true, 'under a hash', apart(HASH, CUT)],
  [false, 'that is a hash', apart(HASH, MD5)],
  [false, 'that is short', apart(HASH, CUT.slice(0, 12))],
  [false, 'in another column', apart(HASH, CUT, 200)],
  [false, 'in a sentence', apart(HASH, `key ${CUT}`)],
  [false, 'under a hash in a sentence', apart(`see ${HASH}`, CUT)],
  [false, 'under more of its kind', apart(CUT, CUT)],
])('a hash is cut off: %s of hex %s', (answer, _, cells) =>
  expect(mendPages([linesOf(cells)], [])[0].cutsOffHash).toBe(answer),
);
