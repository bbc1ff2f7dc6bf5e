import { describe, expect, test } from 'vitest';
import { createXmlStream } from '../../../../src/documents/office/xml-stream.ts';
import { ENTRY, largeSheet, withEntryOf } from '../../../support/archives.ts';
import { docx, xlsx, zip } from '../../../support/documents.ts';
import { valuesIn } from '../../../support/office.ts';
import { readRows } from '../../../support/reading.ts';

describe('large parts', () => {
  test.each(['utf8', 'utf16le'])('XML in %s reads alike wherever its chunks end', (encoding) => {
    const bytes = Buffer.from('<a b="c>">é&amp;<!-- <b>no --><![CDATA[<i>]]>z<c/></a>', encoding);
    for (let size = 2; size < bytes.length; size++) {
      let seen = '';
      const see = (piece) => {
        seen += piece;
      };
      const xml = createXmlStream({ open: see, text: see });
      for (let start = 0; start < bytes.length; start += size) xml.write(bytes.subarray(start, start + size));
      xml.end();
      expect(seen).toBe('aé&<i>zc');
    }
  });

  test('a sheet of 800,000 cells is read to its end', async () => {
    const [sure] = await valuesIn(largeSheet());
    expect([sure.length, sure.at(-1)]).toEqual([2001, 'last.example.com']);
  });

  test('a long string in many cells counts once', async () => {
    const file = xlsx(['<c t="s"><v>0</v></c>'.repeat(2000)], [`<t>192.0.2.1${' a'.repeat(15_000)}</t>`]);
    expect(await valuesIn(file)).toEqual([['192.0.2.1'], []]);
  });

  test('the rows before the text limit are kept', async () => {
    const rows = Array.from(
      { length: 110 },
      (_, row) => `<c t="str"><v>192.0.2.${row}${' text'.repeat(20_000)}</v></c>`,
    );
    const { sure, warnings } = await readRows('a.xlsx', xlsx(rows));
    expect([sure.includes('192.0.2.90'), warnings]).toEqual([true, [expect.stringContaining('10 MB')]]);
  });

  test.each([
    ['200,000 links', () => docx('<hyperlink/>'.repeat(200_001))],
    ['4 million XML elements', () => docx('<a/>'.repeat(4_000_000))],
    [
      '5,000 parts',
      () =>
        zip(Object.fromEntries(Array.from({ length: 5001 }, (_, index) => [`ppt/slides/${index}.xml`, '']))),
    ],
  ])('a file over %s says so', async (limit, build) =>
    expect((await readRows('a', build())).warnings).toEqual([expect.stringContaining(limit)]),
  );

  test('XML has a limit of its own, whatever size it declares', async () => {
    const honest = docx(`<w:p/>${' '.repeat(994)}`.repeat(61_000));
    const liar = withEntryOf(honest, 'word/document.xml', (bytes, entry) =>
      bytes.writeUInt32LE(9, entry + ENTRY.size),
    );
    for (const file of [honest, liar]) {
      expect((await readRows('a.docx', file)).warnings).toEqual([expect.stringContaining('60 MB of XML')]);
    }
  });
});
