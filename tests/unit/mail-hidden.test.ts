import { describe, expect, test } from 'vitest';
import { msg, PROGRAM, sha256 } from '../support/documents.ts';
import { cardsOf } from '../support/mails.ts';
import { readRows } from '../support/reading.ts';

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
      expect(row(ADDRESS).places).toEqual([`a.msg › ${header}`]);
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
    expect(row('https://files.example.net/The%20bill.docx').places).toEqual([
      'a.msg › link to The bill.docx',
    ]);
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

describe('a part that says base64', () => {
  const FILE = 'Content-Type: application/msword\nContent-Disposition: attachment; filename=a.doc';
  const read = (headers, content) =>
    readRows(
      'a.eml',
      `From: sender@example.org\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n--b\n${headers}\nContent-Transfer-Encoding: base64\n\n${content}\n--b--\n`,
    );
  const hashesIn = ({ rows }) => rows.filter(({ type }) => type === 'sha256').map(({ value }) => value);

  test.each([
    `[removed]\n\nIts SHA-256 was:\n${sha256(PROGRAM)}`,
    `Removed\nThe file ${sha256(PROGRAM)} is in quarantine`,
    `<p>Blocked by the gateway: ${sha256(PROGRAM)}</p>`,
  ])('and holds the note %j gives its text, and no hash of its own', async (note) => {
    const result = await read(FILE, note);
    expect(hashesIn(result)).toEqual([sha256(PROGRAM)]);
    expect(result.warnings).toEqual([expect.stringMatching(/^a\.eml › a\.doc: A note stands in place/)]);
  });

  test('and is a plain body is read as one', async () => {
    const { row } = await read('Content-Type: text/plain', 'Open https://plain.example.com/a now');
    expect(row('https://plain.example.com/a').places).toEqual(['a.eml › body']);
  });

  const content = 'The quick brown fox asks hidden.example.com for its orders.';
  test.each([
    ['spaces', btoa(content).replace(/.{4}/g, '$& ')],
    ['stray characters', btoa(content).replace(/./g, '$&!')],
    ['short lines', btoa(content).replace(/.{4}/g, '$&\n')],
  ])('and has %s in its base64 is still decoded', async (_, encoded) =>
    expect(hashesIn(await read(FILE, encoded))).toEqual([sha256(content)]),
  );
});
