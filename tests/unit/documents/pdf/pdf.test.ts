import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { draw, japanesePdf, pdf, pdfOf, sha256, stream } from '../../../support/documents.ts';
import { readRows } from '../../../support/reading.ts';

test('a file that is attached to a page is read and hashed', async () => {
  const file = pdfOf([draw([[50, 700, 'text']])], {
    objects: [stream('/Type /EmbeddedFile', '192.0.2.9')],
    page: '/Annots [<< /Subtype /FileAttachment /Rect [0 0 9 9] /FS << /F (in.txt) /EF << /F 4 0 R >> >> >>]',
  });
  const { sure, row } = await readRows('a.pdf', file);
  expect(sure).toEqual([sha256(file), sha256('192.0.2.9'), '192.0.2.9']);
  expect(row('192.0.2.9').paths).toEqual(['a.pdf › in.txt']);
});

test('a row knows its pages, and a page without text is named', async () => {
  const page = draw([[50, 700, '192.0.2.1']]);
  const { row, warnings } = await readRows('a.pdf', pdfOf([page, '', page]));
  expect(row('192.0.2.1').paths).toEqual(['a.pdf › page 1', 'a.pdf › page 3']);
  expect(warnings).toEqual([expect.stringMatching(/No text.*page 2 of 3/)]);
});

test('an attached file is read and hashed', async () => {
  const file = pdfOf([draw([[50, 700, 'text']])], {
    objects: [stream('/Type /EmbeddedFile', '192.0.2.9')],
    catalog:
      '/Names << /EmbeddedFiles << /Names [(a) << /Type /Filespec /F (in.txt) /EF << /F 4 0 R >> >>] >> >>',
  });
  expect((await readRows('a.pdf', file)).sure).toEqual([sha256(file), sha256('192.0.2.9'), '192.0.2.9']);
});

test('text that needs a character map is read with it, and its loss is named without', async () => {
  const file = japanesePdf('通信先 192.0.2.9');
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal('fetch', async () => new Response(null, { status: 404 }));
  expect((await readRows('a.pdf', file)).warnings.join()).toContain('character map could not be loaded');
  vi.stubGlobal('fetch', async (path) => new Response(readFileSync(path.replace(/.*(?=node_modules)/, ''))));
  expect((await readRows('a.pdf', file)).sure).toContain('192.0.2.9');
});

test('a browser that lacks what pdf.js needs is not called a damaged file', async () => {
  const lacking = vi.spyOn(Promise, 'withResolvers').mockImplementation(() => {
    throw new TypeError('not a function');
  });
  onTestFinished(() => lacking.mockRestore());
  await expect(readRows('a.pdf', pdf([[9, 9, 'text']]))).rejects.toThrow('browser is too old');
});

test('a damaged PDF is called so', async () =>
  expect((await readRows('a.pdf', '%PDF-1.4 and nothing more')).warnings).toEqual([
    expect.stringContaining('damaged'),
  ]));
