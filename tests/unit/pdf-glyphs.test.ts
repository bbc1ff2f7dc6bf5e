import { describe, expect, test } from 'vitest';
import { pdfOf, stream } from '../support/documents.ts';
import { readRows } from '../support/reading.ts';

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
