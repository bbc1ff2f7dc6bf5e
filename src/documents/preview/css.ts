// Takes every address out of a mail's CSS. It works on the text, since a browser's parser leaves custom properties unread.

const ESCAPE = String.raw`\\(?:[\da-f]{1,6}\s?|[^\n])`;
const STRING = String.raw`"(?:[^"\\\n]+|\\.)*"?|'(?:[^'\\\n]+|\\.)*'?`;
const COMMENT = String.raw`/\*.*?(?:\*/|$)`;
const NAME = String.raw`(?:[\w\u0080-\uffff-]+|${ESCAPE})+`;
/** A name may begin an at-rule or a function. */
const TOKEN = new RegExp(String.raw`${COMMENT}|${STRING}|[@:]?${NAME}\(?|.`, 'isy');
const REST_OF_URL = new RegExp(String.raw`\s*(?:(${STRING})[^)]*|((?:[^)\\]+|\\.)*))\)?`, 'sy');
const ESCAPES = new RegExp(ESCAPE, 'gi');
const HEX_DIGIT = /^[\da-f]/i;
const LAST_CODE_POINT = 0x10ffff;
/** CSS takes all of these for a line feed. */
const OTHER_LINE_END = /\r\n?|\f/g;

/** These take an address as a bare string, or from an attribute. */
const OTHER_FETCHING_FUNCTION = /^(?:(?:-\w+-)?image(?:-set)?|src|attr)\($/;
/** The rules whose addresses are no pictures, and the token that ends each. */
const FETCHING_RULES = new Map([
  ['@import', ';'],
  ['@namespace', ';'],
  ['@font-face', '}'],
]);
/** A browser drops a rule or a value that has a name that it does not know. */
const UNKNOWN = 'removed';
/** A link has no `href` in the preview. */
const LINK_SELECTORS = new Set([':link', ':any-link']);
const COLOR_SCHEME_QUERY = /prefers-color-scheme\s*:\s*(dark|light)/gi;

function decodeEscape(written: string): string {
  const escaped = written.slice(1);
  if (!HEX_DIGIT.test(escaped)) return escaped;
  return String.fromCodePoint(Math.min(Number.parseInt(escaped, 16), LAST_CODE_POINT));
}

const unescaped = (text: string) => text.replace(ESCAPES, decodeEscape);

/** The mail is drawn on white, whatever the app's theme. */
const inLightScheme = (css: string) =>
  css.replace(COLOR_SCHEME_QUERY, (_, scheme: string) =>
    scheme.toLowerCase() === 'light' ? 'min-width: 0' : 'max-width: 0',
  );

/** `replacePicture` gives what stands in place of a picture's `url()`. */
export function rewriteCss(written: string, replacePicture: (address: string) => string): string {
  const css = inLightScheme(written.replace(OTHER_LINE_END, '\n'));
  let position = 0;
  let endOfFetchingRule: string | undefined;

  function take(pattern: RegExp) {
    pattern.lastIndex = position;
    const match = pattern.exec(css) ?? [''];
    position += match[0].length;
    return match;
  }

  function rewriteUrl(): string {
    const [, quoted, bare = ''] = take(REST_OF_URL);
    return endOfFetchingRule ? 'none' : replacePicture(unescaped(quoted?.slice(1, -1) ?? bare).trim());
  }

  function rewriteToken(token: string): string {
    const name = unescaped(token).toLowerCase();
    const colon = token.startsWith(':') ? ':' : '';
    const value = name.slice(colon.length);
    if (value === 'url(') return colon + rewriteUrl();
    if (OTHER_FETCHING_FUNCTION.test(value)) return `${colon}${UNKNOWN}(`;
    if (LINK_SELECTORS.has(name)) return '[data-link]';
    if (token === endOfFetchingRule) endOfFetchingRule = undefined;
    if (!FETCHING_RULES.has(name)) return token;
    endOfFetchingRule = FETCHING_RULES.get(name);
    return `@${UNKNOWN}`;
  }

  let rewritten = '';
  while (position < css.length) rewritten += rewriteToken(take(TOKEN)[0]);
  return rewritten;
}
