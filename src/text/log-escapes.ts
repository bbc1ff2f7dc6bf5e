import { hasWellKnownEnding, LINK } from './grammar.ts';

/** A drive, a variable, a registry hive or the first backslash of a UNC path. */
const PATH_START = String.raw`(?:(?<=^|\W|\\[nrt])[A-Za-z]:|%\w{1,40}%|HK[A-Z_]{2,20}|(?<![\w\\])\\)\\`;
/** No path has these, so they end one. */
const ESCAPED_LINE_END = String.raw`\\r\\n|\\n\\t`;
const PATH_OR_ESCAPE = new RegExp(
  String.raw`(${PATH_START}(?:(?!${ESCAPED_LINE_END})[^\s"]){0,260})|(?:\\[nrt]){1,50}|\\[=|"/]|\\u00[2-7][\da-fA-F]`,
  'g',
);

function startsWithValue(text: string): boolean {
  const [name = ''] = /^[\w@.-]+/.exec(text) ?? [];
  const isName = name.split('.').length > 2 || hasWellKnownEnding(name);
  return isName || /^(?:https?:|[\da-f]{32})/i.test(text);
}

/** `CORP\tom` and `docs\notes.txt` only look escaped. */
function isWhiteSpace(escapes: string, before: string, after: string): boolean {
  if (escapes.length > 2 || /\w\w:$|:\/\/\S*$/.test(before)) return true;
  const followsWindowsDomain = /(?:^|\W)[A-Z][A-Z\d-]+$/.test(before) && /^[a-z]/.test(after);
  return !followsWindowsDomain && startsWithValue(after);
}

function unescapeBackslashes(text: string): string {
  return text.replace(PATH_OR_ESCAPE, (match: string, path: string | undefined, at: number) => {
    if (path) return match;
    if (match[1] === 'u') return String.fromCharCode(Number.parseInt(match.slice(2), 16));
    if (!/[nrt]$/.test(match)) return match.slice(1);
    const end = at + match.length;
    const [before, after] = [text.slice(Math.max(0, at - 300), at), text.slice(end, end + 100)];
    return isWhiteSpace(match, before, after) ? ' ' : match;
  });
}

const SYSLOG_ESCAPE = /#01[125]/g;
const COLOUR_OR_NUMBER = /(?<!\w)#(?:[\da-f]{3}){1,2}(?![\w#]|\.\d)/gi;

/** rsyslog writes a tab as `#011`. In a URL that is a fragment, unless the line has such escapes elsewhere too. */
function unescapeSyslog(line: string): string {
  if (!line.includes('#01')) return line;
  const isEscaped = line.replace(LINK, '').replace(COLOUR_OR_NUMBER, '').search(SYSLOG_ESCAPE) >= 0;
  return isEscaped ? line.replace(SYSLOG_ESCAPE, ' ') : line;
}

/** Windows DNS logs write `(7)example(3)com(0)`, and Snort `|07|example|03|com|00|`. */
const LABEL_FORMS = [
  { name: /(?:\(\d\d?\)[\w-]{1,63}){2,20}(?:\(0\))?/g, radix: 10 },
  { name: /(?:\|[0-3][\da-f]\|[\w-]{1,63}){2,20}(?:\|00\|)?/gi, radix: 16 },
];

function joinLabels(written: string, radix: number): string {
  const labels = [...written.matchAll(/[(|](\w+)[)|]([\w-]+)/g)];
  const lengthsAgree = labels.every(
    ([, length = '', label]) => Number.parseInt(length, radix) === label?.length,
  );
  return lengthsAgree ? ` ${labels.map(([, , label]) => label).join('.')} ` : written;
}

/** Decodes what loggers do to tabs, line ends and names, and leaves Windows paths alone. */
export function unescapeLog(text: string): string {
  let plain = text.includes('\\') ? unescapeBackslashes(text) : text;
  if (plain.includes('#01')) plain = plain.split('\n').map(unescapeSyslog).join('\n');
  for (const { name, radix } of LABEL_FORMS)
    plain = plain.replace(name, (written) => joinLabels(written, radix));
  return plain;
}
