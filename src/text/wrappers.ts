import { base64Bytes, base64Text, percentDecode } from './encodings.ts';

const RUN_LENGTHS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const PLACEHOLDER = /\*(?:\*([\w-]))?/g;

/** In Proofpoint's links each `*` stands for one character of a table that follows the link, and `**A` for two, `**B` for three and so on. */
function fillPlaceholders(target: string, table: string): string {
  const lengthOf = (run?: string) => (run ? RUN_LENGTHS.indexOf(run) + 2 : 1);
  const bytes = base64Bytes(table) ?? new Uint8Array();
  const characters = [...new TextDecoder().decode(bytes)];
  const wanted = [...target.matchAll(PLACEHOLDER)].reduce((sum, [, run]) => sum + lengthOf(run), 0);
  // Beyond ASCII, the lengths may count bytes.
  const countsBytes = wanted > characters.length;
  const decoder = new TextDecoder();
  let position = 0;
  return target.replace(PLACEHOLDER, (placeholder, run) => {
    const start = position;
    position += lengthOf(run);
    if (start >= bytes.length) return placeholder;
    if (countsBytes) return decoder.decode(bytes.subarray(start, position), { stream: true });
    return characters.slice(start, position).join('');
  });
}

const AMP_VIEWER = String.raw`(?:www\.)?google\.[a-z.]{2,6}/amp`;
const AMP_CACHE = String.raw`[\w-]+\.cdn\.ampproject\.org/[cv]`;

/** Wrappers that the general rule cannot read. `decode` is handed the pattern's groups. */
const SPECIAL_FORMS: Record<string, { pattern: RegExp; decode(first: string, second: string): string }> = {
  proofpointV3: {
    pattern: /^https:\/\/urldefense\.[\w.]+\/v3\/__(.+?)__(?:;|%3B)([\w-]*)/i,
    decode: fillPlaceholders,
  },
  proofpointV2: {
    pattern: /^https:\/\/urldefense\.[\w.]+\/v2\/url\?(?:[^#]*&(?:amp;)?)?u=([^&]+)/i,
    decode: (target) => percentDecode(target.replaceAll('-', '%').replaceAll('_', '/')),
  },
  checkPoint: {
    pattern: /^https:\/\/[\w.]+\/v2\/(?:r\d+\/)?___(http.+?)___\./i,
    decode: (target) => target,
  },
  googleAmp: {
    pattern: new RegExp(String.raw`^https?://(?:${AMP_VIEWER}|${AMP_CACHE})/(s/)?(.+\..+)`, 'i'),
    decode: (secure, rest) => `http${secure ? 's' : ''}://${rest.includes('/') ? rest : percentDecode(rest)}`,
  },
};

/** Proofpoint, and servers that tidy paths, leave one slash of the two. */
const SCHEME = /^(https?:)\/\/?(?=[^/])/i;

const isUrl = (text = '') => SCHEME.test(text);

/** A gateway that wraps a page's source takes its `&amp;` along, and the next one escapes that again. */
const ESCAPED_AMPERSAND = /&(?:amp;)+/g;
const NO_PART_OF_A_LINK = /[\s"<>]/g;

const asBrowserGetsIt = (target: string) =>
  target
    .trim()
    .replace(SCHEME, '$1//')
    .replace(ESCAPED_AMPERSAND, '&')
    .replace(NO_PART_OF_A_LINK, encodeURIComponent);

/** "http" in base64. Bing puts two characters of its own before it. */
const BASE64_URL = /^\w{0,3}?(aHR0c[\w+/=-]+)$/;

const MAY_HOLD_URL = /http|%|aHR0c/i;

/** A server decodes a parameter once, even if its scheme was left plain. */
function urlIn(piece: string): string | undefined {
  const once = percentDecode(piece);
  const encoded = BASE64_URL.exec(once)?.[1];
  return [once, percentDecode(once), encoded && base64Text(encoded)].find(isUrl);
}

const URL_AS_REST_OF_PATH = /^https?:\/\/[^?#]+?\/(https?:\/.+)/i;
const PATH_AND_PARAMETERS = /^https?:\/\/[^/?#]*([^?#]*)[?#]?(.*)/i;
/** A fragment that holds a parameter or a link is one more parameter. Any other belongs to the target. */
const BETWEEN_PARAMETERS = /&(?:amp;)?|#(?=[\w-]+=|aHR0c|http)/;
/** Not base64 with its padding. */
const PARAMETER_NAME = /^[\w.[\]-]+=(?=[^=])/;

/** The URLs that a link carries, plain or encoded, in any parameter or path segment. */
export function targetsOf(link: string): string[] {
  for (const { pattern, decode } of Object.values(SPECIAL_FORMS)) {
    const [found, first = '', second = ''] = pattern.exec(link) ?? [];
    if (found) return [asBrowserGetsIt(decode(first, second))];
  }
  const inPath = URL_AS_REST_OF_PATH.exec(link)?.[1];
  if (inPath && isUrl(inPath)) return [asBrowserGetsIt(inPath)];
  const [, path = '', parameters = ''] = PATH_AND_PARAMETERS.exec(link) ?? [];
  const values = parameters.split(BETWEEN_PARAMETERS).map((pair) => pair.replace(PARAMETER_NAME, ''));
  const pieces = [...path.split('/'), ...values].filter((piece) => MAY_HOLD_URL.test(piece));
  const targets = pieces.flatMap((piece) => urlIn(piece) ?? []);
  return [...new Set(targets.map(asBrowserGetsIt))];
}
