// The servers through which big providers send all their customers' mail. Machines that the same firms rent out
// are not among them: each of those has one tenant.

import { isIpv4 } from '../../text/grammar.ts';
import { wordsOf } from './domain-list.ts';

interface Provider {
  provider: string;
  /** Its relays' reverse DNS names. */
  names: RegExp;
  /** From its SPF record. Microsoft 365 records no looked-up name, so there only the address tells. */
  networks?: string;
}

const PROVIDERS: Provider[] = [
  {
    provider: 'Google',
    names: /^mail-[\w-]+\.google\.com$/,
    networks: `74.125.0.0/16 209.85.128.0/17 2001:4860:4000::/36 2404:6800:4000::/36 2607:f8b0:4000::/36
      2800:3f0:4000::/36 2a00:1450:4000::/36 2c0f:fb50:4000::/36`,
  },
  {
    provider: 'Microsoft 365',
    names: /\.outbound\.protection\.outlook\.com$/,
    networks: '40.92.0.0/15 40.107.0.0/16 52.100.0.0/14 104.47.0.0/17 2a01:111:f400::/48 2a01:111:f403::/48',
  },
  {
    provider: 'Amazon SES',
    names: /\.smtp-out\.(?:[\w-]+\.)?amazonses\.com$/,
    networks: `23.249.208.0/20 23.251.224.0/19 24.110.64.0/18 54.240.0.0/17 69.169.224.0/20 76.223.128.0/19
      76.223.176.0/20 199.127.232.0/22 199.255.192.0/22 206.55.144.0/20 216.221.160.0/19`,
  },
  {
    provider: 'SendGrid',
    names: /\.outbound-mail\.sendgrid\.net$/,
    networks: `50.31.32.0/19 149.72.0.0/16 159.183.0.0/16 167.89.0.0/17 168.245.0.0/17 192.254.112.0/20
      198.21.0.0/21 198.37.144.0/20 208.117.48.0/20`,
  },
  {
    provider: 'Mailgun',
    names: /\.mailgun\.net$/,
    networks: `69.72.32.0/20 143.55.224.0/21 143.55.232.0/22 159.112.240.0/20 159.135.224.0/20 161.38.192.0/20
      166.78.68.0/22 198.61.254.0/23 198.244.48.0/20 209.61.151.0/24`,
  },
  {
    provider: 'Mailchimp',
    names: /^mail[\w-]*\.[\w-]+\.(?:mcsv\.net|mcdlv\.net|rsgsv\.net|mandrillapp\.com)$/,
    networks: '148.105.8.0/21 198.2.128.0/18 205.201.128.0/20',
  },
  { provider: 'Klaviyo', names: /\.shared\.klaviyomail\.com$/ },
  { provider: 'SparkPost', names: /^mta[\w-]+\.sparkpostmail\.com$/ },
  { provider: 'Postmark', names: /^[\w-]*mta[\w-]+\.mtasv\.net$/ },
  { provider: 'Mailjet', names: /^o\d+\.p\d+\.mailjet\.com$/ },
  { provider: 'MailChannels', names: /\.relay\.mailchannels\.net$/ },
  { provider: 'Mimecast', names: /^[\w-]+-smtp-[\w-]+\.mimecast\.com$/ },
  { provider: 'Yahoo', names: /\.mail\.\w+\.yahoo\.com$/ },
  { provider: 'iCloud', names: /^\w+im-[\w-]+\.me\.com$/ },
  { provider: 'GMX and WEB.DE', names: /^mout\.(?:gmx\.(?:net|com)|web\.de)$/ },
  { provider: 'Proton Mail', names: /^mail-[\w-]+\.(?:protonmail|proton)\.ch$/ },
  { provider: 'Zoho Mail', names: /^sender[\w-]+\.zoho(?:mail)?\.(?:com|eu|in)$/ },
];

/** No listed IPv6 network is longer than three groups. */
const START_OF_IPV6 = /^([\da-f]{1,4}):([\da-f]{1,4}):([\da-f]{1,4}):/;
const MAPPED_IPV4 = /^::ffff:/;

/** An address's first bits, after a letter for its family. Empty for anything else. */
function bitsOf(address: string): string {
  const inBinary = (numbers: string[], base: number, width: number) =>
    numbers.map((number) => Number.parseInt(number, base).toString(2).padStart(width, '0')).join('');
  if (isIpv4(address)) return `a${inBinary(address.split('.'), 10, 8)}`;
  const groups = START_OF_IPV6.exec(address)?.slice(1);
  return groups ? `b${inBinary(groups, 16, 16)}` : '';
}

const NETWORKS = PROVIDERS.flatMap(({ provider, networks }) =>
  (networks ? wordsOf(networks) : []).map((network) => {
    const [address = '', length] = network.split('/');
    return { provider, prefix: bitsOf(address).slice(0, 1 + Number(length)) };
  }),
);

/** The provider whose relay has this name or IP address, given in lower case. */
export function relayProviderOf(host: string): string | undefined {
  const bits = bitsOf(host.replace(MAPPED_IPV4, ''));
  if (bits) return NETWORKS.find(({ prefix }) => bits.startsWith(prefix))?.provider;
  return PROVIDERS.find(({ names }) => names.test(host))?.provider;
}
