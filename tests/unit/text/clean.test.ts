import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cleanText } from '../../../src/text/clean.ts';
import { cleanPlainText, mayBeEncoded } from '../../../src/text/plain-text.ts';
import { readRows } from '../../support/reading.ts';

const TARGET = 'https://t.example.net/pay?id=7';
const ROWS = [TARGET, 't.example.net'];
const escaped = encodeURIComponent;
const safeLink = (url) =>
  `https://nam02.safelinks.protection.outlook.com/?url=${escaped(url)}&data=05%7Cus%40example.org`;
const rowsOf = async (text) => (await readRows('', text)).sure;

const GATEWAYS = [
  safeLink(TARGET),
  `https://secure-web.cisco.com/1a-B_c/${escaped(TARGET)}`,
  `https://linkprotect.cudasvc.com/url?a=${escaped(TARGET)}&c=E,1,abc&typo=1`,
  `https://us-east-2.protection.sophos.com?d=example.net&u=${btoa(TARGET)}&i=1`,
  'https://urldefense.proofpoint.com/v2/url?u=https-3A__t.example.net_pay-3Fid-3D7&d=1',
  `https://urldefense.us/v3/__https:/t.example.net/pay*id*7__;${btoa('?=').replace('=', '')}!!abc$`,
  `https://urldefense.com/v3/__https://t.example.net/pay**C7__;${btoa('?id=')}!!abc$`,
  safeLink(`https://secure-web.cisco.com/1/${escaped(safeLink(TARGET))}`),
  safeLink(`https://urldefense.com/v3/__${TARGET.replace('//', '/')}__;!!abc$`),
  safeLink(TARGET.replace('//', '/')),
  'https://urldefense.proofpoint.com/v1/url?u=https://t.example.net/pay?id%3D7&k=abc%3D%0A',
];

const REDIRECTS = [
  `https://sso.example.org/out?next=${escaped(TARGET)}&lang=en`,
  `https://sso.example.org/out?next=${escaped(escaped(TARGET))}`,
  `https://r.example.org/L0/https:%2F%2Ft.example.net%2Fpay%3Fid=7/1/0100`,
  `https://www.bing.com/ck/a?p=1&u=a1${Buffer.from(TARGET).toString('base64url')}&ntb=1`,
  'https://www.google.com/url?q=https://t.example.net/pay?id%3D7&sa=D',
  'https://www.google.co.uk/amp/s/t.example.net/pay?id=7',
];

describe('links', () => {
  test.each(GATEWAYS)('%s gives way to its target', async (link) => {
    const { sure, row } = await readRows('', `See ${link} now`);
    expect(sure).toEqual(ROWS);
    expect(row(TARGET).note).toMatch(/^Unwrapped from /);
  });

  test.each(REDIRECTS)('%s stays beside its target', async (link) => {
    const rows = await rowsOf(link);
    expect(rows).toEqual(expect.arrayContaining([link, ...ROWS]));
    expect(rows.filter((value) => /^(25)?2f/i.test(value))).toEqual([]);
  });

  test.each([
    'https://urldefense.com/v3/__https://t.example.net/?a=1&amp;b=%3D__;!!abc$',
    'https://urldefense.proofpoint.com/v2/url?d=1&amp;u=https-3A__t.example.net_-3Fa-3D1-26amp-3Bb-3D-253D',
    'https://urldefense.proofpoint.com/v1/url?u=https://t.example.net/?a%3D1%26b%3D%253D&amp;k=1',
    safeLink('https://t.example.net/?a=1&amp;amp;b=%3D'),
  ])('%s loses the wrapper’s escapes, and keeps the target’s own', async (link) =>
    expect(await rowsOf(link)).toEqual(['https://t.example.net/?a=1&b=%3D', 't.example.net']),
  );

  test('a host that only looks like a gateway’s is no gateway', async () => {
    const link = `https://secure-web.cisco.com.example.org/1/${escaped(TARGET)}`;
    expect(await rowsOf(link)).toContain(link);
  });
});

const HIDDEN = [
  `GET /go?to=${escaped(TARGET)}&x=1 HTTP/1.1`,
  `\`${TARGET}\``,
  `**${TARGET}**.`,
  `\`+${TARGET}+\``,
  `+++${TARGET}+++,`,
  `[text](${TARGET})and more`,
  `[${TARGET}](${TARGET})`,
  `${TARGET}[the page]`,
  `|${TARGET}|May|`,
  `<${TARGET}|here>`,
  `get('${TARGET}').then`,
  `powershell -enc ${Buffer.from(`iwr ${TARGET}`, 'utf16le').toString('base64')}`,
  `atob("${btoa(TARGET)}")`,
  `app: get#011${TARGET}#012done`,
  String.raw`Link:\t${TARGET}\r\nNext`,
  String.raw`request=https://t.example.net/pay?id\=7 act=blocked`,
];

test.each(HIDDEN)('%s gives the link alone', async (text) => expect(await rowsOf(text)).toEqual(ROWS));

test.each([
  '`++t.example.net++`',
  'Q (1)t(7)example(3)net(0)',
  'content:"|01|t|07|example|03|net|00|"',
  String.raw`x\nt.example.net`,
])('%s gives the name', async (text) => expect(await rowsOf(text)).toEqual(['t.example.net']));

const LOOK_ALIKES = [
  String.raw`\\nas\tools\new.example.com.txt C:\temp\run.exe CORP\tom docs\notes.txt`,
  'https://a.example.com/a,b%20c#012',
  'https://a.example.com/x,1\nhttps://a.example.com/y,2',
  'https://a.example.com/wiki/A_(b) https://a.example.com/?a[]=1&b[0]=2 http://[2001:db8::1]/',
  'color: #011; see ticket #012 and #012345',
  '100% of %APPDATA% and %DATE%',
  'https://a.example.com/c++ https://a.example.com/?q=a+b+ ann+tag+@example.com +1.5 +2.5',
  'clause (1)a(2)b',
  'AbstractSingletonProxyFactoryBean',
];

test.each(LOOK_ALIKES)('%s is left alone', async (text) =>
  expect((await readRows('', text)).text).toBe(text),
);

test('text that shows no sign of encoding needs only the plain cleaning', () => {
  const word = fc.oneof(
    fc.webUrl({ withQueryParameters: true }),
    fc.lorem(),
    fc.ipV4(),
    fc.constantFrom(...GATEWAYS, ...REDIRECTS, ...HIDDEN),
  );
  fc.assert(
    fc.property(word, word, (...words) => {
      const text = words.join(' ');
      const plain = cleanPlainText(text);
      expect(mayBeEncoded(plain) || cleanText(text).text === plain).toBe(true);
    }),
    { numRuns: 500 },
  );
});
