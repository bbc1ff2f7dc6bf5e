import { expect, test } from 'vitest';
import { flatten } from '../../../src/documents/flatten.ts';
import { locateParts } from '../../../src/documents/locations.ts';
import { emptyPart } from '../../../src/documents/part.ts';
import { excerptAround } from '../../../src/text/excerpt.ts';

const VALUE = '192.0.2.1';
const x = (count) => 'x'.repeat(count);

test.each([
  ['the only part', [`a ${VALUE} b`], ['a ', ' b']],
  ['a part between two others', ['first', `a ${VALUE} b`, 'last'], ['a ', ' b']],
  ['a part that is the value alone', ['first', VALUE, 'last'], ['', '']],
  ['a part that just fits', ['first', x(120) + VALUE + x(120), 'last'], [x(120), x(120)]],
  ['a longer part', ['first', x(121) + VALUE + x(121)], [`…${x(120)}`, `${x(120)}…`]],
])('an excerpt stays inside %s', (_case, texts, [before, after]) => {
  const corpus = flatten(locateParts(texts.map((text) => ({ ...emptyPart('a.txt'), text }))));
  const start = corpus.text.indexOf(VALUE);
  expect(excerptAround(corpus, start, start + VALUE.length)).toEqual({ before, within: VALUE, after });
});
