import { base64Bytes, base64Text, percentDecode } from './encodings.ts';
import { hostOfUrl, isUnderAny } from './grammar.ts';

/** Mail gateways that rewrite links, by their domains. */
const GATEWAYS = {
  'Microsoft Safe Links': ['safelinks.protection.outlook.com', 'safelinks.protection.office365.us'],
  'Cisco Secure Email': ['secure-web.cisco.com'],
  Proofpoint: ['urldefense.com', 'urldefense.proofpoint.com', 'urldefense.us'],
  Barracuda: ['linkprotect.cudasvc.com'],
  Sophos: ['protection.sophos.com'],
  'Trend Micro': ['trendmicro.com'],
  Symantec: ['clicktime.symantec.com'],
  Trellix: ['protect2.fireeye.com'],
  'Check Point': ['protect.checkpoint.com', 'url.avanan.click'],
  Zix: ['link.edgepilot.com'],
  Hornetsecurity: ['atpscan.global.hornetsecurity.com'],
  Vade: ['antiphishing.vadesecure.com'],
  TitanHQ: ['linklock.titanhq.com'],
  Libraesva: ['urlsand.esvalabs.com'],
  Trustwave: ['scanmail.trustwave.com'],
  Bitdefender: ['linkscan.io', 'lsems.gravityzone.bitdefender.com'],
};

/** These keep the target on their servers, and at most name its domain. */
const MASKING_GATEWAYS = {
  Mimecast: ['mimecast.com', 'mimecastprotect.com', 'mimecast-offshore.com'],
  INKY: ['shared.outlook.inky.com'],
};
const MASKED_PATH = /^\/(?:s\/|link$)/;

function nameIn(gateways: Record<string, string[]>, link: string): string | undefined {
  const host = hostOfUrl(link);
  return Object.entries(gateways).find(([, domains]) => isUnderAny(host, domains))?.[0];
}

export const gatewayOf = (link: string) => nameIn(GATEWAYS, link);

export function maskedLink(link: string): { gateway: string; domain?: string } | undefined {
  const gateway = nameIn(MASKING_GATEWAYS, link);
  if (!gateway || !MASKED_PATH.test(new URL(link).pathname)) return undefined;
  const domain = /[?&](?:amp;)?domain=([\w-]+(?:\.[\w-]+)+)/.exec(link)?.[1];
  return { gateway, domain };
}

const RUN_LENGTHS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const PLACEHOLDER = /\*(?:\*([\w-]))?/g;

/** Each `*` stands for one character of a table that follows the link, and `**A` for two, `**B` for three and so on. */
function proofpointV3(target: string, table: string): string {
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

/** Wrappers that the general rule cannot read. */
const SPECIAL_FORMS: [RegExp, (target: string, more: string) => string][] = [
  [/^https:\/\/urldefense\.[\w.]+\/v3\/__(.+?)__(?:;|%3B)([\w-]*)/i, proofpointV3],
  [
    /^https:\/\/urldefense\.[\w.]+\/v2\/url\?(?:[^#]*&(?:amp;)?)?u=([^&]+)/i,
    (target) => percentDecode(target.replaceAll('-', '%').replaceAll('_', '/')),
  ],
  [/^https:\/\/[\w.]+\/v2\/(?:r\d+\/)?___(http.+?)___\./i, (target) => target],
  [
    /^https?:\/\/(?:(?:www\.)?google\.[a-z.]{2,6}\/amp|[\w-]+\.cdn\.ampproject\.org\/[cv])\/(s\/)?(.+\..+)/i,
    (secure, rest) => `http${secure ? 's' : ''}://${rest.includes('/') ? rest : percentDecode(rest)}`,
  ],
];

/** Proofpoint, and servers that tidy paths, leave one slash of the two. */
const SCHEME = /^(https?:)\/\/?(?=[^/])/i;

const isUrl = (text = '') => SCHEME.test(text);

/** A gateway that wraps a page's source takes its `&amp;` along, and the next one escapes that again. */
const ESCAPED_AMPERSAND = /&(?:amp;)+/g;

const asBrowserGetsIt = (target: string) =>
  target
    .trim()
    .replace(SCHEME, '$1//')
    .replace(ESCAPED_AMPERSAND, '&')
    .replace(/[\s"<>]/g, encodeURIComponent);

/** "http" in base64. Bing puts two characters of its own before it. */
const BASE64_URL = /^\w{0,3}?(aHR0c[\w+/=-]+)$/;

/** A server decodes a parameter once, even if its scheme was left plain. */
function urlIn(piece: string): string | undefined {
  const once = percentDecode(piece);
  const encoded = BASE64_URL.exec(once)?.[1];
  return [once, percentDecode(once), encoded && base64Text(encoded)].find(isUrl);
}

/** The URLs that a link carries, plain or encoded, in any parameter or path segment. */
export function targetsOf(link: string): string[] {
  for (const [form, decode] of SPECIAL_FORMS) {
    const [found, first = '', second = ''] = form.exec(link) ?? [];
    if (found) return [asBrowserGetsIt(decode(first, second))];
  }
  const inPath = /^https?:\/\/[^?#]+?\/(https?:\/.+)/i.exec(link)?.[1];
  if (inPath && isUrl(inPath)) return [asBrowserGetsIt(inPath)];
  const [, path = '', parameters = ''] = /^https?:\/\/[^/?#]*([^?#]*)[?#]?(.*)/i.exec(link) ?? [];
  const values = parameters
    .split(/&(?:amp;)?|#(?=[\w-]+=|aHR0c|http)/)
    .map((pair) => pair.replace(/^[\w.[\]-]+=(?=[^=])/, ''));
  const targets = [...path.split('/'), ...values].flatMap((piece) => urlIn(piece) ?? []);
  return [...new Set(targets.map(asBrowserGetsIt))];
}
