export type TextKind = 'mail' | 'calendar' | 'json' | 'html' | 'table' | 'entities';

const MAIL_HEADER =
  /^[ \t\xa0>]{0,200}(?:mime-version|content-transfer-encoding|received|message-id|authentication-results):| received: from |^[\w-]+: .{0,80}=\?[\w-]+\?[bq]\?/im;
const HTML =
  /<\/(?:html|body|div|p|t[dhr]|a|span|li|b|pre|code|h\d)>|<(?:br ?\/?>|!doctype html|\w+ (?:href|src)=)/i;
const JSON_ESCAPE = /\\[/nrtu"\\]/;
const ENTITY = /&(?:amp|lt|quot|nbsp|#x?[\da-f]{2,6});/i;

export const mayHoldMail = (text: string) =>
  MAIL_HEADER.test(text) || (/^\s*from: .*@/i.test(text.slice(0, 500)) && /^subject:/im.test(text));

/** Only a URL can swallow the cell after it. A list of URLs that have commas of their own is no table. */
function isTable(head: string): boolean {
  const lines = head.split(/[\r\n]+/, 50).filter(Boolean);
  return [',', ';', '|'].some((separator) => {
    const rows = lines.filter((line) => new RegExp(`://\\S*[${separator}]\\S`).test(line));
    const cellsIn = (line = '') => line.replace(/"[^"]*"/g, '').split(separator).length;
    const alike = lines.filter(
      (line) => cellsIn(line) === cellsIn(rows[0]) && !line.includes(`${separator} `),
    );
    if (!rows.length || alike.length < 2 || alike.length < lines.length * 0.6) return false;
    const hasHeader = !alike[0]?.includes('://');
    const hasPlainCell = new RegExp(
      `[${separator}]"?(?:h..ps?\\W|\\d{4}-\\d\\d-\\d\\d|\\d+\\.\\d+\\.\\d+\\.)`,
    );
    return hasHeader || rows.every((row) => hasPlainCell.test(row));
  });
}

/** Whether a text that holds no mail is the source of something that must be decoded before IROH can read it. */
export function sniffMarkup(text: string): Exclude<TextKind, 'mail'> | undefined {
  const head = text.slice(0, 20_000);
  if (/^BEGIN:V(?:CALENDAR|CARD|EVENT)/im.test(head)) return 'calendar';
  const isJson = /[{[]\s*"|":\s?"|^\s*"/.test(head) && JSON_ESCAPE.test(text);
  if (isJson && /^\s*[{["]/.test(head)) return 'json';
  if (HTML.test(text)) return 'html';
  if (isTable(head)) return 'table';
  if (isJson) return 'json';
  return ENTITY.test(text) ? 'entities' : undefined;
}

/** Plain text is cleaned on the spot; only the rest is worth starting a worker for. */
export const needsReader = (text: string) =>
  mayHoldMail(text) || text.startsWith('{\\rtf') || !!sniffMarkup(text);
