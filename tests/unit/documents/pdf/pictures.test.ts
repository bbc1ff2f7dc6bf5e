import { describe, expect, onTestFinished, test, vi } from 'vitest';
import '../../../support/newer-javascript.ts';
import { OPS } from 'unpdf/pdfjs';
import { createQrSearch, warnOfPictures } from '../../../../src/documents/pdf/pictures.ts';
import { PlainCanvas, pixelsOf } from '../../../support/qr.ts';

function withCanvas() {
  vi.stubGlobal('OffscreenCanvas', PlainCanvas);
  onTestFinished(() => vi.unstubAllGlobals());
}

/** Searches a page of these `[code, ...arguments]`. Gives its codes, and the operations that were drawn, if any. */
async function search(steps, images = {}) {
  withCanvas();
  const operations = { fnArray: steps.map(([code]) => code), argsArray: steps.map(([, ...rest]) => rest) };
  const store = (isShared) => ({
    get: (id, done) => done(id.startsWith('g_') === isShared ? images[id] : null),
  });
  let drawn: unknown[] | undefined;
  const page = {
    objs: store(false),
    commonObjs: store(true),
    getViewport: () => ({ width: 30, height: 30 }),
    render({ operationsFilter }) {
      drawn = steps.filter((_, index) => operationsFilter(index, operations));
      return { promise: Promise.resolve() };
    },
  };
  const codes = await createQrSearch()(page, operations);
  return { codes, drawn };
}

const shape = (width, height, { squares = 1, paint = OPS.fill } = {}) => [
  OPS.constructPath,
  paint,
  [new Float32Array(13 * squares)],
  [0, 0, width, height],
];
const many = (step) => Array(60).fill(step);
const square = (side) => ({ width: side, height: side });

describe('a page is drawn', () => {
  test.each([
    ['for many small squares', many(shape(3, 3)), true],
    ['for one square path of many', [shape(90, 90, { squares: 60 })], true],
    ['for an inline image', [[OPS.paintInlineImageXObject, square(21)]], true],
    ['for an image that has no bitmap', [[OPS.paintImageXObject, 'plain']], true],
    ['not for an oblong path of many', [shape(90, 30, { squares: 60 })], false],
    ['not for a table’s rules across', many(shape(300, 1)), false],
    ['not for its rules down', many(shape(1, 20)), false],
    ['not for shapes that only clip', many(shape(3, 3, { paint: OPS.endPath })), false],
    ['not for a tiny inline image', [[OPS.paintInlineImageXObject, square(20)]], false],
    ['not for a tiny image', [[OPS.paintImageXObject, 'tiny']], false],
    ['not for an image that failed to load', [[OPS.paintImageXObject, 'missing']], false],
  ])('%s', async (_, steps, isDrawn) => {
    const { drawn } = await search(steps, { plain: square(21), tiny: square(20) });
    expect(!!drawn).toBe(isDrawn);
  });

  test('without its text, groups and soft masks', async () => {
    const [inGroup, width] = [[OPS.stroke], [OPS.setGState, [['LW', 1]]]];
    const mask = [
      [OPS.beginGroup, { smask: {} }],
      [OPS.fill],
      [OPS.endGroup],
      [OPS.setGState, [['SMask', true]]],
    ];
    const steps = [...mask, [OPS.showText], [OPS.beginGroup, {}], inGroup, [OPS.endGroup], width];
    expect((await search([...steps, ...many(shape(3, 3))])).drawn).toEqual([
      inGroup,
      width,
      ...many(shape(3, 3)),
    ]);
  });

  test('unless that is too much', () =>
    expect(search(Array(100_001).fill(shape(3, 3)))).rejects.toThrow('too much'));
});

test.each(['own', 'g_shared'])('the image %s is searched as it is stored', async (id) => {
  const bitmap = pixelsOf('https://qr.example.net/');
  const images = { [id]: { bitmap, ...square(bitmap.length) } };
  expect(await search([[OPS.paintImageXObject, id]], images)).toEqual({ codes: ['https://qr.example.net/'] });
});

test.each([
  ['/Width 9000 /Height 9000', true, [expect.stringContaining('over the limit')]],
  ['/Width 9000 0 R /Height 9000', true, []],
  ['/Width 90 /Height 90', false, [expect.stringContaining('cannot search pictures')]],
])('an image of %s, with a canvas: %s', (size, hasCanvas, expected) => {
  if (hasCanvas) withCanvas();
  const warnings = [];
  warnOfPictures(Buffer.from(`<< /Subtype /Image ${size} >>`), { warn: (text) => warnings.push(text) });
  expect(warnings).toEqual(expected);
});
