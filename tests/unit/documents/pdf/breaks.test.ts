import { expect, test } from 'vitest';
import { findWraps } from '../../../../src/documents/pdf/blocks.ts';
import { pointsFor, TYPESETTING, WORDING } from '../../../../src/documents/pdf/breaks.ts';
import { createWitness } from '../../../../src/documents/pdf/witness.ts';
import { column, linesOf } from '../../../support/packed-pdf.ts';

const RULES = { ...TYPESETTING, ...WORDING };

/** `|` is the break that is judged, `\n` any other, and `\f` after it turns the page. */
function pointsAt(text, habits) {
  const pages = text
    .replace('|\f', '\f')
    .split('\f')
    .map((page) => linesOf(column(page.split(/[|\n]/))));
  const lines = pages.flat();
  const line = lines[text.split('|')[0].split('\n').length - 1];
  const wraps = findWraps(pages);
  return pointsFor(wraps.get(line), wraps, { ...createWitness(lines, [], wraps), ...habits });
}

// Where each rule ends. `x_1` and the like are neither prose nor values.
test.each([
  ['the next page shows that there was room', 'at x_1/|\fy_1 and then it goes on and on', ['roomLeft']],
  ['an indent leaves no room', '    it asks for x_1|y_1 and then others', ['fullLine']],
  ['a page’s end forces no break in a word', 'at x_1 y_1|\fz_1', ['fullLine']],
  ['nor does the lack of a space', 'at x_1 y_1|z_1', ['fullLine'], { drawsSpaces: true }],
  ['a whole word was not broken', 'x_1 y_1 and|z_1', ['fullLine'], { breaksWords: true }],
  ['nor was a short line', 'x_1 y_1 z_1\nx_1 y_1|long_tail_1', ['ordinaryWrap'], { breaksWords: true }],
  ['a file’s name after a host is a value', 'a.example.com|run.exe', ['forced', 'twoValues']],
  ['a list takes a third value', 'it has:\nlonger.example.com|b.example.net', ['forced', 'twoValues']],
  ['a list has no stump', 'a.example.com\nlonger.example.com|b.example.net\nmore-', ['forced', 'twoValues']],
  [
    'a list has one word a line',
    'a.example.com\nor longer.example.com|b.example.net',
    ['fullLine', 'twoValues'],
  ],
  ['a list is of values', 'a.example.com\nlong_word_number_1|z_1', ['forced']],
  [
    'a host follows a path’s full stop',
    'https://a.example.com/a.|b.example.net',
    ['forced', 'hostAfterPath'],
  ],
  ['prose ends before a dot', 'it is in|.data', ['forced', 'proseEnds']],
  ['an ending is a well-known one', 'at update.example.|zzqq', ['forced']],
  ['an ending follows a dot', 'at x_1 y_1|org', ['fullLine']],
  ['a capital begins prose', 'at x_1 y_1|Later', ['fullLine', 'proseFollows']],
  ['one small word is no prose', 'at x_1 y_1|and', ['fullLine']],
  ['a section’s number before is not enough', 'at 12.1.|x_1', ['forced']],
  ['nor is one after', 'at x_1 y_1|1.2.', ['fullLine']],
  ['a URL may hold another', 'at /go?to=|www.b_1', ['fullLine']],
  ['an item begins with its number', '1 x_1\n2 at y_1|z_1', ['fullLine']],
  ['one number is no list', 'at x_1 y_1|2 z_1', ['fullLine']],
  ['a query may follow a file’s name', 'at /a.php|?b=1', ['forced']],
])('%s', (_, text, names, habits = {}) =>
  expect(pointsAt(text, habits)).toBe(names.reduce((sum, name) => sum + RULES[name].points, 0)),
);
