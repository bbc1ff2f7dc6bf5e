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
const DOMAIN_PARAMETER = /[?&](?:amp;)?domain=([\w-]+(?:\.[\w-]+)+)/;

function nameIn(gateways: Record<string, string[]>, link: string): string | undefined {
  const host = hostOfUrl(link);
  return Object.entries(gateways).find(([, domains]) => isUnderAny(host, domains))?.[0];
}

export const gatewayOf = (link: string) => nameIn(GATEWAYS, link);

const MASKING_DOMAINS = Object.values(MASKING_GATEWAYS).flat();

/** Only a link to such a host can be masked. */
export const isMaskingHost = (host: string) => isUnderAny(host, MASKING_DOMAINS);

export function maskedLink(link: string): { gateway: string; domain?: string } | undefined {
  const gateway = nameIn(MASKING_GATEWAYS, link);
  if (!gateway || !MASKED_PATH.test(new URL(link).pathname)) return undefined;
  const domain = DOMAIN_PARAMETER.exec(link)?.[1];
  return { gateway, domain };
}
