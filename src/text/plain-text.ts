import { detachMarks } from './markup-marks.ts';
import { refang } from './refang.ts';

/** macOS may save é as e and an accent, which would break a name in two. Bounded, since sorting marks is quadratic. */
const composeAccents = (text: string) => text.replace(/\p{L}\p{M}{1,8}/gu, (letter) => letter.normalize());

/** The part of `cleanText` that every text needs. It is all of it, unless the result `mayBeEncoded`. */
export const cleanPlainText = (text: string) => detachMarks(refang(composeAccents(text)));

const SIGNS_OF_ENCODING = {
  percentEscape: /%[\da-f]{2}/i,
  logEscape: /\\|#01|[(|][\da-f]{1,2}[)|]\w/i,
  linkInLink: /:\/\/\S{0,2000}?(?:http|aHR0c|\/amp\/|ampproject)|urldefense/i,
  numericHost: /[/@](?:0x|\d{8}|0\d)|\.0\d/i,
};

/** Base64 of text has capitals beyond F, which hashes lack. */
const hasBase64 = (text: string) => !!text.match(/[\w+/-]{16,}/g)?.some((run) => /[G-Z]/.test(run));

/** Errs towards yes. */
export const mayBeEncoded = (text: string) =>
  hasBase64(text) || Object.values(SIGNS_OF_ENCODING).some((sign) => sign.test(text));
