import { base64Text } from './encodings.ts';
import { CAPITAL_BEYOND_HEX, MIN_BASE64_LENGTH } from './plain-text.ts';

/** MIME wraps at 76 characters, and PEM at 64. */
const WRAPPED_BLOCK = String.raw`(?:[\w+/]{76}\n|[\w+/]{64}\n){1,20000}[\w+/]{0,76}`;
const ONE_LINE = String.raw`[\w+/-]{${MIN_BASE64_LENGTH}}[\w+/-]*`;
const RUN_IN_ONE_LINE = new RegExp(String.raw`(?<![\w+/-])${ONE_LINE}`, 'g');
const BASE64_RUN = new RegExp(String.raw`(?<![\w+/-])(?:${WRAPPED_BLOCK}|${ONE_LINE})`, 'g');
/** Most texts have none, and are spared the search for a wrapped block at each word. */
const END_OF_WRAPPED_LINE = /\n(?<=[\w+/]{64}\n)/;

/** A longer run is an image or a program, whose pieces may decode to text by chance. */
const MAX_PATH_LENGTH = 4000;

const BETWEEN_SEGMENTS = /[/\n]/;

const SIGNS_OF_A_VALUE = {
  url: /:\/\//,
  name: /\w\[?\.\]?[a-z]{2}/i,
  ip: /\d\.\d+\.\d/,
  hash: /[\da-f]{32}/i,
};

const mayHoldValue = (text: string) => Object.values(SIGNS_OF_A_VALUE).some((sign) => sign.test(text));

/** A path's segments are base64 characters too, so each is tried on its own as well. */
function decodeRun(run: string): string[] {
  if (!CAPITAL_BEYOND_HEX.test(run)) return [];
  const whole = base64Text(run);
  if (whole) return [whole];
  if (run.length >= MAX_PATH_LENGTH || !BETWEEN_SEGMENTS.test(run)) return [];
  const segments = run.split(BETWEEN_SEGMENTS).filter((segment) => segment.length >= MIN_BASE64_LENGTH);
  return segments.flatMap((segment) => base64Text(segment) ?? []);
}

/** What a text's runs of base64 decode to, as far as that may hold an observable. */
export function textsInBase64(text: string): string[] {
  const runs = text.match(END_OF_WRAPPED_LINE.test(text) ? BASE64_RUN : RUN_IN_ONE_LINE);
  return runs ? [...new Set(runs)].flatMap(decodeRun).filter(mayHoldValue) : [];
}
