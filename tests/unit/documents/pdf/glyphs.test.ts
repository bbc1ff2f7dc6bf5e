import { describe, expect, test } from 'vitest';
import { withDrawnGlyphs } from '../../../../src/documents/pdf/glyphs.ts';
import { pdfOf, stream } from '../../../support/documents.ts';
import { readRows } from '../../../support/reading.ts';

describe('a glyph that pdf.js leaves out', () => {
  /** Text in a font that gives one of its signs another meaning. */
  const remapped = (from, to, commands) =>
    pdfOf([`BT /F2 9 Tf 50 700 Td ${commands} ET`], {
      fonts: '/F2 << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /ToUnicode 4 0 R >>',
      objects: [
        stream(
          '',
          `begincmap 1 begincodespacerange <00> <FF> endcodespacerange 1 beginbfrange <20> <7E> <0020> endbfrange 1 beginbfchar <${from}> <${to}> endbfchar endcmap`,
        ),
      ],
    });

  test.each([
    ['a soft hyphen', '2D', '00AD', '(at no-ip.example now) Tj', 'no-ip.example'],
    [
      'a soft hyphen drawn alone',
      '2D',
      '00AD',
      '(at no) Tj 20 0 Td (-) Tj 3 0 Td (ip.example now) Tj',
      'no-ip.example',
    ],
    ['a hair space', '20', '200A', '-1.75 Tw (expo . example . com) Tj', 'expo.example.com'],
    ['a wider hair space', '20', '200A', '-1.3 Tw (expo . example . com) Tj', 'expo.example.com'],
  ])('does not split a host: %s', async (_, from, to, commands, host) =>
    expect((await readRows('a.pdf', remapped(from, to, commands))).sure.slice(1)).toEqual([host]),
  );
});

const restored = (texts, glyphs) =>
  withDrawnGlyphs(
    texts.map((str) => ({ str, transform: [10, 0, 0, 10, 0, 0], width: 100 })),
    glyphs,
  );

test.each([
  ['a soft hyphen after a real one adds nothing', ['no-ip'], 'no-\u00adip', ['no-ip']],
  ['a space after a soft hyphen stays', ['pre and'], 'pre\u00ad and', ['pre- and']],
  [
    'a text that is not among the glyphs is passed over',
    ['unknown', 'noip'],
    'no\u00adip',
    ['unknown', 'no-ip'],
  ],
  [
    'two long words with no space drawn between are cells',
    ['first second'],
    'x firstsecond',
    ['first', 'second'],
  ],
  ['but not with one drawn', ['first second'], 'first second', ['first second']],
  ['nor on a page that draws none', ['first second'], 'firstsecond', ['first second']],
  ['nor short words', ['it ends'], 'x itends', ['it ends']],
  ['nor many', ['these words never ended'], 'x thesewordsneverended', ['these words never ended']],
])('%s', (_, texts, glyphs, result) => expect(restored(texts, glyphs).map(({ str }) => str)).toEqual(result));

test('a blank text at the end does not take the page’s glyphs for its own', () =>
  expect(restored(['a b', ' '], 'a b').map(({ drawsSpace }) => drawsSpace)).toEqual([true, undefined]));
