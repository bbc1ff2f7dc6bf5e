import { mayHoldMail } from './sniff-mail.ts';

export type TextKind = 'mail' | 'calendar' | 'json' | 'html' | 'table' | 'entities';

/** How many characters are looked at for the marks of a format. */
const HEAD_LENGTH = 20_000;

const CALENDAR = /^BEGIN:V(?:CALENDAR|CARD|EVENT)/im;
const HTML_END_TAG = /<\/(?:html|body|div|p|t[dhr]|a|span|li|b|pre|code|h\d)>/i;
const HTML_START_TAG = /<(?:br ?\/?>|!doctype html|\w+ (?:href|src)=)/i;
const ENTITY = /&(?:amp|lt|quot|nbsp|#x?[\da-f]{2,6});/i;

/** After a bracket or a key, or at the very start. */
const JSON_STRING = /[{[]\s*"|":\s?"|^\s*"/;
const JSON_ESCAPE = /\\[/nrtu"\\]/;
const BEGINS_AS_JSON = /^\s*[{["]/;

const TABLE_LINES = 50;
/** The other lines may be titles and notes. */
const LEAST_SHARE_OF_ROWS = 0.6;
const QUOTED_CELL = /"[^"]*"/g;
/** A URL, a date or an IP address: after a separator, these are hardly the rest of a URL. */
const PLAIN_CELL = String.raw`"?(?:h..ps?\W|\d{4}-\d\d-\d\d|\d+\.\d+\.\d+\.)`;

/** Only a URL can swallow the cell after it. A list of URLs that have commas of their own is no table. */
function isTable(lines: string[], separator: string): boolean {
  const cellAfterUrl = new RegExp(`://\\S*[${separator}]\\S`);
  const plainCell = new RegExp(`[${separator}]${PLAIN_CELL}`);
  const cellsIn = (line = '') => line.replace(QUOTED_CELL, '').split(separator).length;
  const isProse = (line: string) => line.includes(`${separator} `);

  const atRisk = lines.filter((line) => cellAfterUrl.test(line));
  const rows = lines.filter((line) => cellsIn(line) === cellsIn(atRisk[0]) && !isProse(line));
  if (!atRisk.length || rows.length < 2 || rows.length < lines.length * LEAST_SHARE_OF_ROWS) return false;
  const hasHeader = !rows[0]?.includes('://');
  return hasHeader || atRisk.every((line) => plainCell.test(line));
}

/** Whether a text that holds no mail is the source of something that must be decoded before IROH can read it. */
export function sniffMarkup(text: string): Exclude<TextKind, 'mail'> | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  if (CALENDAR.test(head)) return 'calendar';
  const holdsJson = JSON_STRING.test(head) && JSON_ESCAPE.test(text);
  if (holdsJson && BEGINS_AS_JSON.test(head)) return 'json';
  if (HTML_END_TAG.test(text) || HTML_START_TAG.test(text)) return 'html';
  const lines = head.split(/[\r\n]+/, TABLE_LINES).filter(Boolean);
  if ([',', ';', '|'].some((separator) => isTable(lines, separator))) return 'table';
  if (holdsJson) return 'json';
  return ENTITY.test(text) ? 'entities' : undefined;
}

export const isRtf = (text: string) => text.startsWith('{\\rtf');

/** Plain text is cleaned on the spot; only the rest is worth starting a worker for. */
export const needsReader = (text: string) => mayHoldMail(text) || isRtf(text) || !!sniffMarkup(text);
