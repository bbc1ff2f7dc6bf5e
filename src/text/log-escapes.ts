import { hasWellKnownEnding, LINK } from './grammar.ts';

const PATH_STARTS = {
  drive: String.raw`(?<=^|\W|\\[nrt])[A-Za-z]:\\`,
  variable: String.raw`%\w{1,40}%\\`,
  registryHive: String.raw`HK[A-Z_]{2,20}\\`,
  share: String.raw`(?<![\w\\])\\\\`,
};
/** No path has these, so they end one. */
const ESCAPED_LINE_END = String.raw`\\r\\n|\\n\\t`;
const MAX_PATH_LENGTH = 260;
const PATH = String.raw`(?:${Object.values(PATH_STARTS).join('|')})(?:(?!${ESCAPED_LINE_END})[^\s"]){0,${MAX_PATH_LENGTH}}`;

const ESCAPED_SPACE = String.raw`(?:\\[nrt]){1,50}`;
/** CEF escapes the first two, and JSON the others. */
const ESCAPED_SIGN = String.raw`\\[=|"/]`;
const ESCAPED_ASCII = String.raw`\\u00[2-7][\da-fA-F]`;
const PATH_OR_ESCAPE = new RegExp(`(${PATH})|(${ESCAPED_SPACE})|(${ESCAPED_SIGN})|${ESCAPED_ASCII}`, 'g');

/** How much text on each side of an escape is looked at. */
const [LOOK_BACK, LOOK_AHEAD] = [300, 100];
const ENDS_IN = {
  label: /\w\w:$/,
  link: /:\/\/\S*$/,
  windowsDomain: /(?:^|\W)[A-Z][A-Z\d-]+$/,
};
const FIRST_WORD = /^[\w@.-]+/;
const LINK_OR_HASH = /^(?:https?:|[\da-f]{32})/i;

function startsWithValue(text: string): boolean {
  const [name = ''] = FIRST_WORD.exec(text) ?? [];
  const isName = name.split('.').length > 2 || hasWellKnownEnding(name);
  return isName || LINK_OR_HASH.test(text);
}

/** `CORP\tom` and `docs\notes.txt` only look escaped. */
function isWhiteSpace(escapes: string, before: string, after: string): boolean {
  const areSeveral = escapes.lastIndexOf('\\') > 0;
  if (areSeveral || ENDS_IN.label.test(before) || ENDS_IN.link.test(before)) return true;
  const isAccount = ENDS_IN.windowsDomain.test(before) && /^[a-z]/.test(after);
  return !isAccount && startsWithValue(after);
}

function unescapeBackslashes(text: string): string {
  return text.replace(PATH_OR_ESCAPE, (match: string, path, space, sign, at: number) => {
    if (path) return match;
    if (sign) return match.slice(1);
    if (!space) return JSON.parse(`"${match}"`);
    const end = at + match.length;
    const before = text.slice(Math.max(0, at - LOOK_BACK), at);
    return isWhiteSpace(match, before, text.slice(end, end + LOOK_AHEAD)) ? ' ' : match;
  });
}

/** A tab, a line feed and a carriage return, in octal. */
const SYSLOG_ESCAPE = /#01[125]/g;
const COLOUR_OR_NUMBER = /(?<!\w)#(?:[\da-f]{3}){1,2}(?![\w#]|\.\d)/gi;

const hasSyslogEscape = (text: string) => text.search(SYSLOG_ESCAPE) >= 0;

/** rsyslog writes a tab as `#011`. In a URL that is a fragment, unless the line has such escapes elsewhere too. */
function unescapeSyslog(line: string): string {
  const isEscaped =
    hasSyslogEscape(line) && hasSyslogEscape(line.replace(LINK, '').replace(COLOUR_OR_NUMBER, ''));
  return isEscaped ? line.replace(SYSLOG_ESCAPE, ' ') : line;
}

/** Windows DNS logs write `(7)example(3)com(0)`, and Snort `|07|example|03|com|00|`. */
const LABEL_FORMS = [
  { name: /(?:\(\d\d?\)[\w-]{1,63}){2,20}(?:\(0\))?/g, radix: 10 },
  { name: /(?:\|[0-3][\da-f]\|[\w-]{1,63}){2,20}(?:\|00\|)?/gi, radix: 16 },
];
const LENGTH_OF_LABEL = /[(|][\da-f]{1,2}[)|]/i;
const LENGTH_AND_LABEL = /[(|](\w+)[)|]([\w-]+)/g;

function joinLabels(written: string, radix: number): string {
  const labels = [...written.matchAll(LENGTH_AND_LABEL)];
  const lengthsAgree = labels.every(
    ([, length = '', label]) => Number.parseInt(length, radix) === label?.length,
  );
  return lengthsAgree ? ` ${labels.map(([, , label]) => label).join('.')} ` : written;
}

/** Decodes what loggers do to tabs, line ends and names, and leaves Windows paths alone. */
export function unescapeLog(text: string): string {
  let plain = text.includes('\\') ? unescapeBackslashes(text) : text;
  if (hasSyslogEscape(plain)) plain = plain.split('\n').map(unescapeSyslog).join('\n');
  if (!LENGTH_OF_LABEL.test(plain)) return plain;
  for (const { name, radix } of LABEL_FORMS)
    plain = plain.replace(name, (written) => joinLabels(written, radix));
  return plain;
}
