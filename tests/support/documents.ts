import { strToU8, zipSync } from 'fflate';

export const zip = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));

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

/** One page with each cell at its own `[x, y]`. */
export function pdf(cells, { link = '', locked = false } = {}) {
  const content = cells.map(([x, y, text]) => `BT /F1 10 Tf ${x} ${y} Td (${text}) Tj ET`).join('\n');
  const annotation = link && `/Annots [<< /Subtype /Link /Rect [0 0 9 9] /A << /S /URI /URI (${link}) >> >>]`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> ${annotation} >>`,
    `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
    `<< /Filter /Standard /V 1 /R 2 /P -4 /O <${'ab'.repeat(32)}> /U <${'cd'.repeat(32)}> >>`,
  ];
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, index) => {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  const lock = locked ? '/Encrypt 6 0 R /ID [<01> <01>]' : '';
  return strToU8(
    `${file}${table}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${lock} >>\nstartxref\n${file.length}\n%%EOF`,
  );
}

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
