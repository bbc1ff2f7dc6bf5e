import type { FieldsData } from '@kenjiuno/msgreader';
import { encodingOfCodePage } from '../text-files/decode.ts';

export const WESTERN = 'windows-1252';

/** As a message's code page, these say nothing of its 8-bit strings: none, UTF-16 and ASCII. */
const UNTELLING_CODE_PAGES = [0, 1200, 1201, 20127];

/** A locale ID's low bits name the language, and the rest the country or script (MS-LCID §2.2). */
const LANGUAGE_BITS = 0x3ff;

/**
 * Windows' code pages but the Western one, each with its languages or whole locale IDs,
 * and with the code pages in which the same script travels on the internet.
 */
const SCRIPTS = [
  { codePage: 874, locales: [0x1e], internet: [] },
  { codePage: 932, locales: [0x11], internet: [20932, 50220, 50221, 50222, 51932] },
  { codePage: 936, locales: [0x04], internet: [20936, 52936, 54936] },
  { codePage: 949, locales: [0x12], internet: [50225, 51949] },
  { codePage: 950, locales: [0x0404, 0x0c04, 0x1404, 0x7c04], internet: [] },
  { codePage: 1250, locales: [0x05, 0x0e, 0x15, 0x18, 0x1a, 0x1b, 0x1c, 0x24, 0x42], internet: [852, 28592] },
  {
    codePage: 1251,
    locales: [
      0x02, 0x19, 0x22, 0x23, 0x28, 0x2f, 0x3f, 0x40, 0x44, 0x50, 0x6d, 0x85, 0x082c, 0x0843, 0x0c1a, 0x1c1a,
      0x201a, 0x281a, 0x301a,
    ],
    internet: [866, 20866, 21866, 28595],
  },
  { codePage: 1253, locales: [0x08], internet: [28597] },
  { codePage: 1254, locales: [0x1f, 0x2c, 0x43], internet: [28599] },
  { codePage: 1255, locales: [0x0d], internet: [28598, 38598] },
  { codePage: 1256, locales: [0x01, 0x20, 0x29, 0x80], internet: [708, 28596] },
  { codePage: 1257, locales: [0x25, 0x26, 0x27], internet: [28594, 28603] },
  { codePage: 1258, locales: [0x2a], internet: [] },
];

const scriptOfLocale = (id: number) => SCRIPTS.find(({ locales }) => locales.includes(id));

/** Of a .msg's 8-bit strings. Where it names none, they are in Windows' code page for its locale or its script. */
export function encodingOfStrings(message: FieldsData): string {
  const { messageCodepage = 0, messageLocaleId = 0, internetCodepage = 0 } = message;
  if (!UNTELLING_CODE_PAGES.includes(messageCodepage)) return encodingOfCodePage(messageCodepage);
  const script =
    scriptOfLocale(messageLocaleId) ??
    scriptOfLocale(messageLocaleId & LANGUAGE_BITS) ??
    SCRIPTS.find(({ internet }) => internet.includes(internetCodepage));
  if (script) return encodingOfCodePage(script.codePage);
  const encoding = encodingOfCodePage(internetCodepage);
  return encoding.startsWith('iso-') ? WESTERN : encoding;
}

/** The property type PtypString8. */
const EIGHT_BIT_TAG = /001e$/i;

/** All of a message's 8-bit strings, as they were decoded. */
export function eightBitText({ rawProps = [], recipients = [], attachments = [] }: FieldsData): string {
  const own = rawProps.filter(({ propertyTag = '' }) => EIGHT_BIT_TAG.test(propertyTag));
  return [...own.map(({ value }) => value), ...[...recipients, ...attachments].map(eightBitText)].join('');
}
