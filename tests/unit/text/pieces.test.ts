import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extract } from '../../../src/local/sandbox/extract.ts';
import { createFindings } from '../../../src/observables/findings.ts';
import { byteLength } from '../../../src/text/limits.ts';
import { atOnce } from '../../../src/text/slices.ts';
import { cutPiece, isCutOff } from '../../../src/text/split.ts';
import { observable } from '../../support/any-observable.ts';

const findingsIn = (text) => createFindings({ text, spans: [], marks: [], hashes: [] });

function findIn(text, size) {
  const findings = findingsIn(text);
  const pieces = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = cutPiece(text, start, text.length, size);
    pieces.push(text.slice(start, end));
    atOnce(findings.adding(start, end, extract(pieces.at(-1))));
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

  const run = (length) => 'a'.repeat(length);
  test.each([
    ['at a line’s end before a space', `${run(1500)}\n`, `b c${run(1000)}`],
    ['in a list, before the last link', 'https://a.example/b,', `https://a.example/c,d${run(2000)}`],
    ['in a list with no link', 'a,b,', `c/${run(2000)}`],
    ['at a separator inside the only link', 'https://a.example/b,', `c/${run(2000)}`],
    ['where no name goes on', 'a.example/', run(2000)],
  ])('cuts %s', (_, piece, rest) => {
    const text = piece + rest;
    expect(text.slice(0, cutPiece(text, 0, text.length, 2000))).toBe(piece);
  });

  test('only a long value that more text follows is torn', () => {
    const [long, short] = [run(400), run(64)];
    const torn = (value, rest) => isCutOff(value + rest, value.length, value);
    expect([torn(long, 'b'), torn(long, ''), torn(short, 'b')]).toEqual([true, false, false]);
  });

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
  atOnce(findings.adding(58, text.length, reply('z.example', '192.0.2.1')));
  atOnce(
    findings.adding(
      0,
      58,
      reply('rewritten', 'example.com', '192.0.2.1', 'b.example', 'notexample.com', '192.0.2.10'),
    ),
  );
  expect(
    findings
      .inOrder()
      .map(({ value }) => value)
      .join(' '),
  ).toBe('192.0.2.10 notexample.com b.example 192.0.2.1 example.com rewritten z.example');
});

test('bytes are counted rightly wherever a character meets the end of a buffer', () => {
  for (const length of [0, 1, 65_532, 65_533, 65_534, 65_535, 65_536, 200_000]) {
    const text = `${'a'.repeat(length)}😀é€`.repeat(2);
    expect(byteLength(text)).toBe(Buffer.byteLength(text));
  }
});

test('a value that stands only inside longer words is found in each part that has it', () => {
  const text = 'id_example.com\nnotexample.com\nid_example.com';
  const spans = [0, 15, 30].map((start) => ({ start, location: { partId: String(start) } }));
  const findings = createFindings({ text, spans, marks: [], hashes: [] });
  atOnce(findings.adding(0, text.length, [{ type: 'domain', value: 'example.com' }]));
  expect(findings.inOrder()[0].locations).toEqual([{ partId: '0' }, { partId: '30' }]);
});
