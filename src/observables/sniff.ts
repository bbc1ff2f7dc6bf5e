const HEADER_FIRST = /^\s*(?:From .*\r?\n)?[\w-]+:/;
const MAIL_HEADER =
  /^(?:mime-version|content-transfer-encoding|received|message-id):|^[\w-]+: .{0,80}=\?[\w-]+\?[bq]\?/im;
const HTML =
  /<\/(?:html|body|div|p|t[dhr]|a|span|li|b|pre|code|h\d)>|<(?:br ?\/?>|!doctype html|\w+ (?:href|src)=)/i;
const JSON_ESCAPE = /\\[/nrtu"\\]/;

/** Whether a text is the source of something that must be decoded before IROH can read it. */
export function sniffText(text: string): 'mail' | 'json' | 'html' | 'entities' | undefined {
  const head = text.slice(0, 20_000);
  if (HEADER_FIRST.test(head) && MAIL_HEADER.test(head)) return 'mail';
  const json = /[{[]\s*"|":\s?"|^\s*"/.test(head) && JSON_ESCAPE.test(text);
  if (json && /^\s*[{["]/.test(head)) return 'json';
  if (HTML.test(text)) return 'html';
  if (json) return 'json';
  return /&(?:amp|lt|quot|nbsp|#x?[\da-f]{2,6});/i.test(text) ? 'entities' : undefined;
}

/** Plain text is cleaned on the spot; only the rest is worth loading the readers for. */
export const needsReader = (text: string) => !!sniffText(text) || /[?&](?:url|u|q)=h|urldefense/i.test(text);
