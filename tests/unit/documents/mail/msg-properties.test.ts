import { describe, expect, test } from 'vitest';
import { linksOf } from '../../../../src/documents/mail/msg-properties.ts';
import { msg, PNG, sha256 } from '../../../support/documents.ts';
import { cardsOf, uncompressedRtf } from '../../../support/mails.ts';
import { readRows } from '../../../support/reading.ts';

const ATTACHMENT = '__attach_version1.0_#00000000';
const SENDER = { '0C1A001F': 'Ann', '0C1F001F': 'ann@example.org' };

/** The stream of properties with a fixed size. Its header has 32 bytes for a mail, and 8 for a recipient. */
function withNumber(tag, value, headerSize = 32) {
  const stream = Buffer.alloc(headerSize + 16);
  stream.writeUInt32LE(tag, headerSize);
  stream.writeBigUInt64LE(BigInt(value), headerSize + 8);
  return { '__properties_version1.0': stream };
}

const cardOf = async (properties) => (await cardsOf('a.msg', msg({ ...SENDER, ...properties })))[0];

describe('the headers of a .msg', () => {
  const FROM = 'From: "Ann" <ann@example.org>';
  const recipient = (type) => ({
    '__recip_version1.0_#00000000': { '39FE001F': 'bob@example.com', ...withNumber(0x0c15_0003, type, 8) },
  });
  const UNIX_EPOCH = 116_444_736_000_000_000n;

  test.each([
    ['its sender’s own', { '0065001F': 'ANN@example.org' }, FROM],
    [
      'sent on behalf',
      { '0065001F': 'boss@example.org', '0042001F': 'Boss' },
      'From: "Boss" <boss@example.org>\nSender: "Ann" <ann@example.org>',
    ],
    [
      'sent on behalf by nobody known',
      { '0065001F': 'boss@example.org', '0C1F001F': '/O=CORP' },
      'From: "Ann" <boss@example.org>',
    ],
    ['with a copy', recipient(2), `${FROM}\nCc: "" <bob@example.com>`],
    ['with a recipient of no known type', recipient(9), `${FROM}\nTo: "" <bob@example.com>`],
    ['with a line break in its subject', { '0037001F': 'a\r\nTo: b' }, `${FROM}\nSubject: a To: b`],
    [
      'with only a time of delivery',
      withNumber(0x0e06_0040, UNIX_EPOCH),
      `${FROM}\nDate: Thu, 01 Jan 1970 00:00:00 GMT`,
    ],
    [
      'from old Exchange',
      { '007D001F': `Microsoft Mail Internet Headers Version 2.0\r\n${FROM}\r\n\r\n--part` },
      FROM,
    ],
  ])('%s', async (_, properties, headers) => expect((await cardOf(properties)).text.headers).toBe(headers));

  test('have an address once, in whatever case the properties repeat it', async () => {
    const file = msg({
      '007D001F': 'From: <Ann@example.org>\r\n\r\nbob@example.com',
      '0C1F001F': 'ANN@example.org',
      '0076001F': 'Bob@example.com',
      '0067001F': 'BOB@example.com',
    });
    const { document } = await readRows('a.msg', file);
    expect(document.children.map(({ label }) => label)).toEqual(['From', 'Original-Sender']);
  });
});

describe('the text of a .msg', () => {
  const CYRILLIC = Buffer.from([0xe4, 0xe0]);

  test.each([
    [
      'a subject in its code page',
      { '0037001E': CYRILLIC, ...withNumber(0x3ffd_0003, 1251) },
      { subject: 'да' },
    ],
    [
      'a page in its code page',
      { 10130102: CYRILLIC, ...withNumber(0x3fde_0003, 1251) },
      { text: { html: 'да' } },
    ],
    ['a page in UTF-8', { 10130102: Buffer.from('да') }, { text: { html: 'да' } }],
    [
      'a page, before its RTF',
      { '1013001F': 'да', 10090102: Buffer.from('damaged') },
      { text: { html: 'да' } },
    ],
    ['RTF', { 10090102: uncompressedRtf(String.raw`{\rtf1 a}`) }, { text: { plain: 'a', html: undefined } }],
    [
      'a page inside RTF',
      { 10090102: uncompressedRtf(String.raw`{\rtf1\fromhtml1 a}`) },
      { text: { plain: undefined, html: 'a' } },
    ],
  ])('may be %s', async (_, properties, facts) => expect(await cardOf(properties)).toMatchObject(facts));
});

describe('an attachment of a .msg', () => {
  const CONTENT = { 37010102: Buffer.from(PNG) };

  test.each([
    [{ '3704001F': 'SHORT.PNG' }, 'SHORT.PNG'],
    [{ '3001001F': 'Shown' }, 'Shown'],
    [{}, 'attachment'],
    [{ '3707001F': 'a.png', '370D001F': 'https://example.net/a.png' }, 'a.png'],
  ])('with %j is listed as %s', async (properties, name) =>
    expect((await cardOf({ [ATTACHMENT]: { ...CONTENT, ...properties } })).attachments).toMatchObject([
      { name, sha256: sha256(PNG) },
    ]),
  );

  test('that is empty is still listed', async () =>
    expect(
      (
        await readRows(
          'a.msg',
          msg({ ...SENDER, [ATTACHMENT]: { '3707001F': 'a.txt', 37010102: Buffer.alloc(0) } }),
        )
      ).document.children.map(({ label }) => label),
    ).toContain('a.txt'));

  test('that is a mail has a card, and no hash', async () => {
    const file = msg({
      ...SENDER,
      [ATTACHMENT]: { '3001001F': 'Inner', '370D001F': 'https://example.net/a', '3701000D': SENDER },
    });
    expect(await cardsOf('a.msg', file)).toMatchObject([
      { attachments: [], pictures: [] },
      { location: { path: 'a.msg › Inner.msg' } },
    ]);
  });

  test.each([
    ['\\\\files.example.net\\a.docx ', ['\\\\files.example.net\\a.docx']],
    ['C:\\a.docx', []],
  ])('at %s has the links %j', (value, links) =>
    expect(linksOf({ rawProps: [{ propertyTag: '370d001f', value }] })).toEqual(links),
  );

  test('has the links in a cloud provider’s properties, and in no others', () => {
    const rawProps = [
      { propertyName: 'Url', value: 'https://example.net/a' },
      { propertyTag: '3712001f', value: 'https://example.net/b' },
    ];
    expect(linksOf({ rawProps })).toEqual(['https://example.net/a']);
  });
});

describe('the code page of a .msg', () => {
  const [MESSAGE, INTERNET, LOCALE] = [0x3ffd_0003, 0x3fde_0003, 0x3ff1_0003];
  function withNumbers(numbers) {
    const entries = Object.entries(numbers).map(
      ([tag, value]) => Object.values(withNumber(Number(tag), value, 0))[0],
    );
    return { '__properties_version1.0': Buffer.concat([Buffer.alloc(32), ...entries]) };
  }

  test.each([
    ['8096', { [MESSAGE]: 1252, [LOCALE]: 1049 }, '€–'],
    ['8096', {}, '€–'],
    ['e4e0', { [LOCALE]: 1049, [INTERNET]: 65001 }, 'да'],
    ['e4e0', { [LOCALE]: 1033, [INTERNET]: 1251 }, 'да'],
    ['e4e0', { [INTERNET]: 20866 }, 'да'],
    ['e4e0', { [MESSAGE]: 1200, [LOCALE]: 0x0c1a }, 'да'],
    ['9ae8', { [LOCALE]: 0x041a }, 'šč'],
    ['93fa', { [INTERNET]: 50220 }, '日'],
    ['a4a4', { [LOCALE]: 0x0404 }, '中'],
    ['b1', { [MESSAGE]: 28592 }, 'ą'],
    ['80', { [INTERNET]: 28605 }, '€'],
    ['c3a9', { [INTERNET]: 65001 }, 'é'],
    ['e9', { [INTERNET]: 65001 }, 'é'],
  ])('reads the bytes %s under %j as %s', async (hex, numbers, subject) =>
    expect(await cardOf({ '0037001E': Buffer.from(hex, 'hex'), ...withNumbers(numbers) })).toMatchObject({
      subject,
    }),
  );

  test('holds for a file’s name, and for a page that names none', async () => {
    const bytes = Buffer.from('e4e0', 'hex');
    const file = { [ATTACHMENT]: { '3707001E': bytes, 37010102: Buffer.from(PNG) } };
    expect(await cardOf({ 10130102: bytes, ...file, ...withNumbers({ [LOCALE]: 1049 }) })).toMatchObject({
      text: { html: 'да' },
      attachments: [{ name: 'да' }],
    });
  });
});
