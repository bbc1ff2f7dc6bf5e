import { createRandom, createValues, SPELLINGS } from './values.ts';

const PROSE =
  'the loader then asks its server for a second stage and waits until one of them answers with new orders which operators sent from several hosts in March after victims opened an update that was signed by stolen keys we also saw command-and-control traffic over port 443 to long-lived infrastructure during 2024 while analysts found similar code net losses remain unknown'.split(
    ' ',
  );
const FONTS = [
  'Liberation Serif, serif',
  'Liberation Sans, sans-serif',
  'DejaVu Sans, sans-serif',
  'Liberation Mono, monospace',
];
const KINDS = [
  'host',
  'host',
  'ip',
  'email',
  'url',
  'url',
  'url',
  'md5',
  'sha1',
  'sha256',
  'sha256',
  'sha512',
];
const HEADINGS = {
  host: 'Domain',
  ip: 'Address',
  email: 'Sender',
  url: 'URL',
  md5: 'MD5',
  sha1: 'SHA-1',
  sha256: 'SHA-256',
  sha512: 'SHA-512',
};

const escaped = (text) => text.replaceAll('&', '&amp;');

/** A threat report as HTML, with the values that it holds and how each is `shown`. One seed always gives one report. */
export function generateReport(seed) {
  const random = createRandom(seed);
  const { between, pick, some, chance } = random;
  const make = createValues(random);
  const values = [];
  const spell = pick(Object.values(SPELLINGS));
  const linksValues = spell === SPELLINGS.plain && chance(0.5);

  function value(kind = pick(KINDS)) {
    const truth = make[kind]();
    const shown = spell(truth);
    values.push({ kind, truth, shown });
    return linksValues && kind === 'url'
      ? `<a href="${escaped(truth)}">${escaped(shown)}</a>`
      : escaped(shown);
  }

  const words = (least, most) => some(least, most, () => pick(PROSE)).join(' ');
  const phrase = (least, most) => words(least, most).replace(/^./, (letter) => letter.toUpperCase());
  const mention = () =>
    pick([
      () => ` ${value()} ${words(1, 8)}`,
      () => ` ${value()}`,
      () => ` (${value()}), ${words(2, 6)}`,
      () => ` ${value()}, ${value()} and ${make.fileName()}`,
      () => ` ${value()}<sup>${between(1, 20)}</sup> ${words(1, 5)}`,
      () => '',
    ])();
  const paragraph = () => `<p>${some(2, 5, () => `${phrase(3, 14)}${mention()}.`).join(' ')}</p>`;

  function list() {
    const kind = pick([...KINDS, undefined]);
    const note = pick([() => '', () => '', () => ` – ${words(1, 5)}`]);
    const items = some(3, 8, () => value(kind) + note());
    const tag = pick(['ul', 'ol', 'p']);
    return tag === 'p'
      ? `<p>${items.join('<br>')}</p>`
      : `<${tag}><li>${items.join('</li><li>')}</li></${tag}>`;
  }

  const references = () =>
    some(
      3,
      6,
      (index) =>
        `<p style="margin:0">[${index + 1}] ${chance(0.5) ? `${phrase(2, 8)}, ` : ''}${value('url')}</p>`,
    ).join('');

  function table() {
    const isLabelled = chance(0.7);
    const ofValues = some(1, 3, () => pick(KINDS)).map((kind) => ({
      heading: isLabelled ? HEADINGS[kind] : 'Indicator',
      cell: () => value(kind),
    }));
    const others = [
      { heading: 'File', cell: make.fileName },
      { heading: 'Seen', cell: () => `2024-0${between(1, 9)}-${between(10, 28)}` },
      { heading: 'Size', cell: () => between(80, 900_000) },
      { heading: 'Use', cell: () => phrase(1, 7) },
    ];
    const columns = [...some(0, 1, () => pick(others)), ...ofValues, ...some(0, 1, () => pick(others))];
    const shares = columns.map(() => between(2, 4));
    const total = shares.reduce((sum, share) => sum + share);
    const look = `valign="${pick(['top', 'middle'])}" align="${chance(0.15) ? 'center' : 'left'}"`;
    const row = (tag, textOf) =>
      `<tr>${columns.map((column, index) => `<${tag} ${look} width="${Math.floor((100 * shares[index]) / total)}%">${textOf(column)}</${tag}>`).join('')}</tr>`;
    const body = some(3, 7, () => row('td', ({ cell }) => cell())).join('');
    return `<p>Table ${between(1, 9)}: ${phrase(3, 9)}</p><table width="${pick([70, 100, 100])}%" border="1" cellspacing="0" cellpadding="${between(1, 6)}"><thead>${row('th', ({ heading }) => heading)}</thead>${body}</table>`;
  }

  const section = () =>
    `<h3>${phrase(1, 4)}</h3>${paragraph()}${pick([paragraph, list, references, table, table])()}`;
  const size = between(9, 12);
  const style = `
    body, p, li { font-family: ${pick(FONTS)}; font-size: ${size}pt; line-height: ${pick([115, 115, 130, 150, 200])}% }
    p { text-align: ${pick(['left', 'left', 'justify'])} }
    td, th { font-family: ${pick(FONTS)}; font-size: ${size - between(0, 2)}pt; word-break: ${pick(['normal', 'break-all'])} }
    body { overflow-wrap: anywhere } table { table-layout: fixed }`;
  const hasColumns = chance(0.25);
  const sections = some(6, 9, section).join('');
  // Chromium takes the style, and LibreOffice the old tag.
  const body = hasColumns
    ? `<div style="columns: 2"><multicol cols="2" gutter="20">${sections}</multicol></div>`
    : sections;
  return {
    html: `<!doctype html><html lang="en"><meta charset="utf-8"><style>${style}</style><body>${body}</body></html>`,
    hasPageNumbers: chance(0.6),
    values,
  };
}
