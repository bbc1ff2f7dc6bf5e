import { describe, expect, test } from 'vitest';
import { blockAround, endingAlike, findWraps } from '../../../../src/documents/pdf/blocks.ts';
import { framesOf } from '../../../../src/documents/pdf/frames.ts';
import { taggedText } from '../../../../src/documents/pdf/tags.ts';
import { column, linesOf } from '../../../support/packed-pdf.ts';

const textsOf = (lines) => lines.map(({ text }) => text);
/** One line of a table, with a cell every 100 points. A dot leaves one out. */
const row = (y, letters, more = {}) =>
  [...letters].flatMap((letter, index) => (letter === '.' ? [] : [[50 + 100 * index, y, letter, more]]));
const LARGE = { size: 20 };

describe('a line goes on', () => {
  test.each([
    ['in one of nearly its size', [[...row(700, 'a'), ...row(688, 'b', { size: 11 })]], ['a block b']],
    ['not in one of another size', [[...row(700, 'a'), ...row(680, 'b', LARGE)]], []],
    ['not far below', [[...row(700, 'a'), ...row(660, 'b')]], []],
    [
      'on the next page, not in a footer close under it',
      [column(['a', 'foot'], 50, 60), [...row(700, 'b'), [50, 48, 'foot']]],
      ['a over b'],
    ],
    [
      'in its block, though it is repeated like a header',
      [[...row(700, 'a'), ...row(60, 'x')], column(['a', 'b'])],
      ['a block b'],
    ],
    ['at the top of the next page', [row(60, 'a'), [...row(700, 'b'), ...row(600, 'c')]], ['a over b']],
    [
      'there from a cell that ends higher',
      [[...row(60, 'a'), ...row(80, '.b')], row(700, 'cd')],
      ['a over c', 'b over d'],
    ],
    ['past a footnote', [[...row(60, 'a'), ...row(40, 'x', { size: 6 })], row(700, 'b')], ['a over b']],
    ['past a title', [row(60, 'a'), [...row(730, 'x', LARGE), ...row(700, 'b')]], ['a over b']],
    ['in its cell', [[...row(700, 'ab'), ...row(688, 'c')]], ['a another c']],
    [
      'not in a cell that tags would have named',
      [[...row(700, 'ab', { paragraph: {} }), ...row(688, 'c')]],
      [],
    ],
    ['not in a cell further down', [[...row(700, 'ab'), ...row(676, 'c')]], []],
    [
      'not in the next full row, whatever other tables hold',
      [[...row(760, '..uvw'), ...row(700, 'ab'), ...row(688, 'cd'), ...row(600, 'xyz')]],
      [],
    ],
  ])('%s', (_, pages, steps) => {
    const wraps = [...findWraps(pages.map(linesOf)).values()];
    expect(wraps.map(({ line, into, next }) => `${line.text} ${into} ${next.text}`)).toEqual(steps);
  });
});

describe('the lines that show where `a` could have ended', () => {
  function around(find, cells) {
    const lines = linesOf(cells);
    const wraps = findWraps([lines]);
    return textsOf(find(wraps.get(lines.find(({ text }) => text === 'a')), wraps));
  }

  test('are three each way in a long block', () =>
    expect(around(blockAround, column([...'12345a67890']))).toEqual([...'345a678']));

  test('are the other words of its column in a table', () => {
    const above = [[50, 790, 'two words'], ...row(765, 'x', LARGE), ...row(740, 'w')];
    expect(around(blockAround, [...above, ...row(700, 'ab'), ...row(688, 'c')])).toEqual([...'wac']);
  });

  test('include the line itself, though it has several words', () => {
    const lines = linesOf([[50, 700, 'a b'], ...row(700, '.c'), ...row(688, 'd')]);
    const wraps = findWraps([lines]);
    expect(textsOf(blockAround(wraps.get(lines[0]), wraps))).toEqual(['a b', 'd']);
  });

  test('are those that wrap at the same edges', () =>
    expect(around(endingAlike, [[2, 712, 'from afar'], ...column([...'bac'])])).toEqual(['b']));
});

describe('frames', () => {
  const numbered = (page) => [
    [50, 760, `${page}`],
    [50, 740, `Page ${page}`],
    [50, 400, `${page}0`],
    [50, 30, `${page}`],
  ];
  const headed = (y, last) => [...row(y, 'AB'), ...row(y - 12, `C${last}`)];

  test.each([
    ['leave out page numbers, but not a cell’s number', [1, 2].map(numbered), ['10', '20']],
    ['leave out one row of repeated headings', [headed(100, 'x'), headed(700, 'y')], ['ABCx', 'Cy']],
    ['keep a repeated text that is no heading', [row(100, 'ax'), row(700, 'ay')], ['ax', 'ay']],
    [
      'begin where the text goes up and right',
      [[...row(750, '.t', LARGE), ...row(720, 'a'), ...row(50, '.n'), ...row(100, 'b'), ...row(700, '.c')]],
      ['tanb', 'c'],
    ],
    [
      'are eight a page at most',
      [[...'0123456789'].flatMap((digit, index) => [700, 100].map((y) => [50 * index, y, digit]))],
      ['001122', '33', '44', '55', '66', '77', '88', '99'],
    ],
    ['not where it only goes up', [[...row(100, 'a'), ...row(700, 'b')]], ['ab']],
    ['not under earlier text', [[...row(750, '.a'), ...row(100, 'b'), ...row(700, '.c')]], ['abc']],
  ])('%s', (_, pages, frames) =>
    expect(framesOf(pages.map(linesOf)).map(({ lines }) => textsOf(lines).join(''))).toEqual(frames),
  );
});

test('a link belongs to the paragraph around it, and text after the tags to none', async () => {
  const content = (id) => ({ type: 'content', id });
  const paragraph = { role: 'P', children: [content('a'), { role: 'Link', children: [content('b')] }] };
  const tagged = (id) => [{ type: 'beginMarkedContentProps', id }, { str: id }, { type: 'endMarkedContent' }];
  const items = await taggedText({
    getStructTree: async () => paragraph,
    getTextContent: async () => ({ items: [...tagged('a'), ...tagged('b'), { str: 'c' }] }),
  });
  expect(items.map((item) => item.paragraph)).toEqual([paragraph, paragraph, undefined]);
});
