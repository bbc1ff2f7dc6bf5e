import { describe, expect, test } from 'vitest';
import { MSG, msg, sha256 } from '../../../support/documents.ts';
import { cardsOf, uncompressedRtf } from '../../../support/mails.ts';
import { readRows } from '../../../support/reading.ts';

const HEADERS = { '007D001F': 'From: <sender@example.org>\r\nTo: <bob@example.com>\r\n\r\n' };
const ADDRESS = 'ann@only.example.net';
const entryId = Buffer.concat([Buffer.alloc(24, 1), Buffer.from(`Ann\0SMTP\0${ADDRESS}\0`, 'utf16le')]);

describe('what a .msg holds only in its properties', () => {
  describe.each([
    ['with', HEADERS],
    ['without', {}],
  ])('%s internet headers', (_, headers) => {
    test.each([
      ['Sender', { '0065001F': 'sender@example.org', '0C1F001F': '/O=CORP/CN=ANN', '5D01001F': ADDRESS }],
      ['From', { '0065001F': ADDRESS }],
      ['From', { '00410102': entryId }],
      ['Reply-To', { '004F0102': entryId }],
      ['To', { '__recip_version1.0_#00000000': { '39FE001F': ADDRESS } }],
      ['Delivered-To', { '0076001F': ADDRESS }],
    ])('an address for %s is read', async (header, properties) => {
      const { row } = await readRows('a.msg', msg({ '1000001F': 'Text', ...headers, ...properties }));
      expect(row(ADDRESS).paths).toEqual([`a.msg › ${header}`]);
    });
  });

  test('the card names the one on whose behalf it was sent', async () => {
    const file = msg({ '0065001F': ADDRESS, '0C1F001F': 'sender@example.org' });
    expect(JSON.stringify(await cardsOf('a.msg', file))).toContain('ann@only');
  });

  test('an attachment by reference gives its link, and no hash', async () => {
    const file = msg({
      ...HEADERS,
      '__attach_version1.0_#00000000': {
        '3707001F': 'The bill.docx',
        '370D001F': 'https://files.example.net/The bill.docx',
      },
    });
    const { row, rows, warnings } = await readRows('a.msg', file);
    expect(row('https://files.example.net/The%20bill.docx').paths).toEqual(['a.msg › link to The bill.docx']);
    expect(rows.filter(({ type }) => type === 'sha256')).toHaveLength(1);
    expect(warnings).toEqual([]);
  });
});

describe('a .msg whose compressed RTF', () => {
  /** LZFu of nothing but literals: a zero before each eight bytes. */
  function withRtf(packedSize, textSize) {
    const literals = String.raw`{\rtf1 see rtf.example.com }`.replace(/.{1,8}/g, '\0$&');
    const header = Buffer.alloc(16);
    header.writeUInt32LE(packedSize, 0);
    header.writeUInt32LE(textSize, 4);
    header.write('LZFu', 8);
    const rtf = Buffer.concat([header, Buffer.from(literals)]);
    return readRows('a.msg', msg({ ...HEADERS, '1000001F': 'plain.example.com', 10090102: rtf }));
  }

  test.each([
    [0x7fff_fff0, 28],
    [44, 0xffff_ffff],
  ])('claims %d bytes for %d names the limit, and the rest is read', async (...sizes) => {
    const { sure, warnings } = await withRtf(...sizes);
    expect(warnings).toEqual([expect.stringContaining('over the limit of 25 MB unpacked')]);
    expect(sure).toEqual(expect.arrayContaining(['sender@example.org', 'plain.example.com']));
  });

  test('is cut off gives what is there', async () => {
    const { sure, warnings } = await withRtf(20_000_000, 28);
    expect(warnings).toEqual([expect.stringContaining('cut off')]);
    expect(sure).toContain('rtf.example.com');
  });
});

test('.msg, with its headers and attachments', async () => {
  const { row, sure } = await readRows('a.msg', MSG);
  expect(sure).toEqual(
    expect.arrayContaining([sha256(MSG), 'https://msg.example.com/a', sha256('192.0.2.45')]),
  );
  expect(row('other@example.net').paths).toEqual(['a.msg › Reply-To']);
  expect(row('192.0.2.45').paths).toEqual(['a.msg › list.txt']);
});

test('.msg with no internet headers, and its HTML inside RTF', async () => {
  const rtf = String.raw`{\rtf1\fromhtml1{\*\htmltag <a href="https://one.example.com/a">}\htmlrtf not.example.com\htmlrtf0 here}`;
  const file = msg({
    '0037001F': 'Inside',
    '0C1F001F': 'sender@example.org',
    10090102: uncompressedRtf(rtf),
  });
  expect((await readRows('a.msg', file)).sure.slice(1)).toEqual([
    'sender@example.org',
    'example.org',
    'https://one.example.com/a',
    'one.example.com',
  ]);
  expect(await cardsOf('a.msg', file)).toMatchObject([{ subject: 'Inside' }]);
});

test.each([
  ['EncryptedPackage', 'locked with a password'],
  ['VBA', 'These are macros'],
  ['WordDocument', 'an old Office file or an embedded object'],
])('a container with %s is no mail: %s', async (stream, words) =>
  expect((await readRows('a.msg', msg({ [stream]: 'a' }))).warnings).toEqual([
    expect.stringContaining(words),
  ]),
);

describe('a .msg is called damaged', () => {
  const [SECTOR, ENTRY] = [512, 128];
  const [DIRECTORY_SECTOR, FIRST_TABLE_SECTOR] = [0x30, 0x4c];
  const [LEFT_SIBLING, SIZE] = [0x44, 0x78];
  const original = Buffer.from(MSG);
  const sectorNamedAt = (offset) => (original.readInt32LE(offset) + 1) * SECTOR;
  const firstEntry = sectorNamedAt(DIRECTORY_SECTOR) + ENTRY;
  const directory = original.readInt32LE(DIRECTORY_SECTOR);

  test.each([
    ['an entry is its own sibling', firstEntry + LEFT_SIBLING, 1],
    ['the root is an entry’s sibling', firstEntry + LEFT_SIBLING, 0],
    ['an entry claims more than the file holds', firstEntry + SIZE, 1_000_000],
    ['its directory’s blocks form a loop', sectorNamedAt(FIRST_TABLE_SECTOR) + 4 * directory, directory],
  ])('where %s', async (_, offset, value) => {
    const bytes = Buffer.from(MSG);
    bytes.writeInt32LE(value, offset);
    expect((await readRows('a.msg', bytes)).warnings).toEqual([
      expect.stringContaining('a damaged Outlook .msg'),
    ]);
  });
});

test('a .msg with a wrong signature is damaged', async () =>
  expect((await readRows('a.msg', Buffer.from(MSG).fill(0, 4, 8))).warnings).toEqual([
    expect.stringContaining('damaged'),
  ]));
