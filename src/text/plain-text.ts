import { PERCENT_ESCAPE } from './grammar.ts';
import { detachMarks } from './markup-marks.ts';
import { refang } from './refang.ts';

const MARK = /\p{M}/u;
/** Bounded, since sorting marks is quadratic. */
const LETTER_WITH_MARKS = /\p{L}\p{M}{1,8}/gu;

/** macOS may save é as e and an accent, which would break a name in two. */
const composeAccents = (text: string) =>
  MARK.test(text) ? text.replace(LETTER_WITH_MARKS, (letter) => letter.normalize()) : text;

/** The part of `cleanText` that every text needs. It is all of it, unless the result `mayBeEncoded`. */
export const cleanPlainText = (text: string) => detachMarks(refang(composeAccents(text)));

const SIGNS_OF_ENCODING = {
  percentEscape: PERCENT_ESCAPE,
  logEscape: /\\|#01|[(|][\da-f]{1,2}[)|]\w/i,
  linkInLink: /:\/\/\S{0,2000}?(?:http|aHR0c|\/amp\/|ampproject)|urldefense/i,
  numericHost: /[/@](?:0x|\d{8}|0\d)|\.0\d/i,
};

/** Shorter runs are mostly words. */
export const MIN_BASE64_LENGTH = 16;
const BASE64_WORD = new RegExp(`[\\w+/-]{${MIN_BASE64_LENGTH},}`, 'g');
/** Base64 of text has these, and hashes lack them. */
export const CAPITAL_BEYOND_HEX = /[G-Z]/;

const hasBase64 = (text: string) => !!text.match(BASE64_WORD)?.some((run) => CAPITAL_BEYOND_HEX.test(run));

/** Errs towards yes. */
export const mayBeEncoded = (text: string) =>
  hasBase64(text) || Object.values(SIGNS_OF_ENCODING).some((sign) => sign.test(text));
