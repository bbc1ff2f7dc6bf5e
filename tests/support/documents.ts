import { createHash } from 'node:crypto';
import { burn } from '@kenjiuno/msgreader/lib/Burner.js';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import { strToU8, zipSync } from 'fflate';

export const zip = (parts) =>
  zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([name, text]) => [name, typeof text === 'string' ? strToU8(text) : text]),
    ),
  );

/** As `zip -P` locks it, or with AES as 7-Zip does. */
export async function lockedZip(parts, password, { aes = false, level = 6 } = {}) {
  const archive = new ZipWriter(new Uint8ArrayWriter(), {
    password,
    zipCrypto: !aes,
    level,
    useWebWorkers: false,
  });
  for (const [name, content] of Object.entries(parts))
    await archive.add(name, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  return archive.close();
}

export const docx = (body, more = {}) =>
  zip({
    'word/document.xml': `<w:document xmlns:w="http://schemas.openxmlformats.org/w"><w:body>${body}</w:body></w:document>`,
    ...more,
  });

export const xlsx = (rows, strings = []) =>
  zip({
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows.map((cells) => `<row>${cells}</row>`).join('')}</sheetData></worksheet>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si>${text}</si>`).join('')}</sst>`,
  });

/** A PDF from each page's drawing commands. `objects` are numbered from 4, for `resources` (which may go by the page) and `catalog` to name. */
export function pdfOf(
  pages,
  { objects = [], resources = '', fonts = '', page = '', catalog = '', trailer = '' } = {},
) {
  const firstPage = 4 + objects.length;
  const all = [
    `<< /Type /Catalog /Pages 2 0 R ${catalog} >>`,
    `<< /Type /Pages /Kids [${pages.map((_, index) => `${firstPage + 2 * index} 0 R`).join(' ')}] /Count ${pages.length} >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
    ...objects,
    ...pages.flatMap((content, index) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents ${firstPage + 2 * index + 1} 0 R /Resources << /Font << /F1 3 0 R ${fonts} >> ${typeof resources === 'function' ? resources(index) : resources} >> ${page} >>`,
      stream('', content),
    ]),
  ];
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${all.length + 1}\n0000000000 65535 f \n`;
  all.forEach((object, index) => {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  return Buffer.from(
    `${file}${table}trailer\n<< /Size ${all.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${file.length}\n%%EOF`,
    'latin1',
  );
}

export const stream = (fields, content) =>
  `<< ${fields} /Length ${content.length} >>\nstream\n${content.toString('latin1')}\nendstream`;

export const draw = (cells) =>
  cells.map(([x, y, text, size = 10]) => `BT /F1 ${size} Tf ${x} ${y} Td (${text}) Tj ET`).join('\n');

/** One page with each cell at its own `[x, y]`. */
export const pdf = (cells, { link = '', locked = false } = {}) =>
  pdfOf([draw(cells)], {
    page: link && `/Annots [<< /Subtype /Link /Rect [0 0 9 9] /A << /S /URI /URI (${link}) >> >>]`,
    objects: [`<< /Filter /Standard /V 1 /R 2 /P -4 /O <${'ab'.repeat(32)}> /U <${'cd'.repeat(32)}> >>`],
    trailer: locked ? '/Encrypt 4 0 R /ID [<01> <01>]' : '',
  });

/** Text in a font whose letters only a character map tells. */
export const japanesePdf = (text) =>
  pdfOf([`BT /F2 10 Tf 50 700 Td <${Buffer.from(text, 'utf16le').swap16().toString('hex')}> Tj ET`], {
    fonts: '/F2 4 0 R',
    objects: [
      '<< /Type /Font /Subtype /Type0 /BaseFont /Sample /Encoding /UniJIS-UCS2-H /DescendantFonts [5 0 R] >>',
      '<< /Type /Font /Subtype /CIDFontType0 /BaseFont /Sample /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >> /FontDescriptor << /Type /FontDescriptor /FontName /Sample /Flags 4 >> >>',
    ],
  });

/** An Outlook .msg from its properties by tag. An object among them is a folder. */
export function msg(properties) {
  const entries = [];
  function add(name, content, type) {
    const index = entries.push({ name, type, length: 0 }) - 1;
    if (type === 2) {
      const bytes = new Uint8Array(Buffer.from(content, 'utf16le'));
      Object.assign(entries[index], { length: bytes.length, binaryProvider: () => bytes });
      return index;
    }
    entries[index].children = Object.entries(content).map(([tag, value]) =>
      add(/^[\dA-F]{8}$/.test(tag) ? `__substg1.0_${tag}` : tag, value, value.constructor === Object ? 1 : 2),
    );
    return index;
  }
  add('Root Entry', properties, 5);
  return burn(entries);
}

export const MSG = msg({
  '0037001F': 'Sample subject',
  '007D001F': 'From: <sender@example.org>\r\nReply-To: <other@example.net>\r\n\r\n',
  '1000001F': 'Open https://msg.example.com/a',
  '__attach_version1.0_#00000000': { '3707001F': 'list.txt', 37010102: Buffer.from('192.0.2.45') },
});

/** A mail with these files attached, and headers of one's choice. */
export const mailWith = (files, { headers = 'From: sender@example.org', html = '' } = {}) =>
  [
    `${headers}\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=outer\n`,
    `--outer\nContent-Type: text/html; charset=utf-8\n\n${html}`,
    ...Object.entries(files).map(
      ([name, content]) =>
        `--outer\nContent-Type: application/octet-stream\nContent-ID: <${name}>\nContent-Disposition: attachment; filename="${name}"\nContent-Transfer-Encoding: base64\n\n${Buffer.from(content).toString('base64')}`,
    ),
    '--outer--\n',
  ].join('\n');

export const sha256 = (content) => createHash('sha256').update(Buffer.from(content)).digest('hex');

export const PROGRAM = Buffer.from('MZ\0\0\x01\x02\x03 a sample');

export const PNG = Uint8Array.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d]);

export const MAIL = [
  'From: =?utf-8?B?U2FtcGxlIFNlbmRlcg==?= <sender@example.org>',
  'Subject: =?utf-8?Q?Visit_subject=2Eexample=2Ecom?=',
  'Received: from relay.example.net',
  ' ([198.51.100.7])',
  'MIME-Version: 1.0',
  'Content-Type: multipart/mixed; boundary=part',
  '',
  '--part',
  'Content-Type: text/plain; charset=utf-8',
  'Content-Transfer-Encoding: quoted-printable',
  '',
  'Open https://mail.example.com/lo=',
  'gin?id=3D7 today',
  '--part',
  'Content-Type: text/html',
  'Content-Transfer-Encoding: base64',
  '',
  btoa('<a href="https://hidden.example.com/a?x=1&amp;y=2">here</a>'),
  '--part',
  'Content-Type: text/csv',
  'Content-Disposition: attachment; filename=list.csv',
  'Content-Transfer-Encoding: base64',
  '',
  btoa('url,ip\nhttps://attached.example.com/b,192.0.2.44\n'),
  '--part--',
  '',
].join('\r\n');

export const address = (index) => `10.${(index >> 16) & 255}.${(index >> 8) & 255}.${index & 255}`;

/** `count` lines of 100 characters, each with one observable of its own. */
export const logOf = (count) =>
  Array.from({ length: count }, (_, index) => {
    const value = [address(index), `host${index}.example[.]com`, `f${index.toString(16).padStart(63, '0')}`][
      index % 3
    ];
    return `connection to ${value} `.padEnd(99, 'was seen by the sensor ');
  }).join('\n');
