import { v5 as uuidV5 } from 'uuid';
import type { Observable } from '../../iroh/inspect.ts';
import { hostOfUrl } from '../../text/grammar.ts';

/** STIX 2.1 §2.9: the namespace of deterministic ids for cyber-observable objects. */
const NAMESPACE = '00abedb4-aa42-466c-9c01-fed23315a9b7';

type Described = [stixType: string, properties: Record<string, unknown>] | undefined;

const hash =
  (name: string, length: number) =>
  (value: string): Described =>
    value.length === length && /^[\da-f]+$/i.test(value)
      ? ['file', { hashes: { [name]: value.toLowerCase() } }]
      : undefined;

/** §6.11: six lower-case octets with colons. */
function macAddress(value: string): Described {
  const digits = value.toLowerCase().replace(/[:.-]/g, '');
  return /^[\da-f]{12}$/.test(digits)
    ? ['mac-addr', { value: digits.replace(/..(?!$)/g, '$&:') }]
    : undefined;
}

/** RFC 3986 §2: anything else in a URI must be percent-encoded, a stray `%` and a second `#` too. */
const NOT_IN_URI = /[^\w.~:/?@!$&'()*+,;=%-]|%(?![\da-f]{2})/giu;

const asciiHost = (host: string) => (/^[ -~]*$/.test(host) ? host : hostOfUrl(`https://${host}`));

function url(value: string): Described {
  const [, scheme, user = '', host = '', rest = ''] =
    /^([a-z][a-z\d+.-]*:\/\/)([^/?#]*@)?([^/?#]*)(.*)$/is.exec(value) ?? [];
  const [, name = '', port = ''] = /^(.*?)(:\d*)?$/s.exec(host) ?? [];
  const ascii = asciiHost(name);
  if (!scheme || !/^(?:[\w.~%-]+|\[[\da-f:.]+\])$/i.test(ascii) || /\p{Cs}/u.test(value)) return undefined;
  const encode = (part: string) => part.replace(NOT_IN_URI, encodeURIComponent);
  const [path = '', ...fragment] = rest.split('#');
  const userInfo = encode(user).replace(/@(?!$)/g, '%40');
  return [
    'url',
    {
      value:
        scheme +
        userInfo +
        ascii +
        port +
        encode(path) +
        (fragment.length ? `#${encode(fragment.join('#'))}` : ''),
    },
  ];
}

function domain(value: string): Described {
  const ascii = asciiHost(value);
  return ascii ? ['domain-name', { value: ascii }] : undefined;
}

/** RFC 5322 §3.4.1. A domain has an ASCII form, but what stands before the @ has none. */
function mailAddress(value: string): Described {
  const [, local, host = ''] =
    /^([\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*)@([^@]+)$/.exec(value) ?? [];
  const ascii = asciiHost(host);
  return local && /^[a-z\d.-]+$/i.test(ascii) ? ['email-addr', { value: `${local}@${ascii}` }] : undefined;
}

/** Each object gets exactly one property, which is also one that its id is made from. */
const DESCRIBE = new Map<string, (value: string) => Described>([
  ['ip', (value) => [value.includes(':') ? 'ipv6-addr' : 'ipv4-addr', { value }]],
  ['ipv6', (value) => ['ipv6-addr', { value }]],
  ['domain', domain],
  ['url', url],
  ['email', mailAddress],
  ['mac_address', macAddress],
  ['md5', hash('MD5', 32)],
  ['sha1', hash('SHA-1', 40)],
  ['sha256', hash('SHA-256', 64)],
  ['file_name', (name) => ['file', { name }]],
  ['mutex', (name) => ['mutex', { name }]],
  ['user', (login) => ['user-account', { account_login: login }]],
]);

export function toStix(rows: Observable[]) {
  const objects = new Map<string, object>();
  const skipped: Observable[] = [];
  for (const row of rows) {
    const described = DESCRIBE.get(row.type)?.(row.value);
    if (!described) {
      skipped.push(row);
      continue;
    }
    const [type, properties] = described;
    // With one key at each level, JSON.stringify gives the canonical form of RFC 8785.
    const id = `${type}--${uuidV5(new TextEncoder().encode(JSON.stringify(properties)), NAMESPACE)}`;
    objects.set(id, { type, spec_version: '2.1', id, ...properties });
  }
  // §8.1: an empty list of objects must be left out.
  const bundle = {
    type: 'bundle',
    id: `bundle--${crypto.randomUUID()}`,
    ...(objects.size > 0 && { objects: [...objects.values()] }),
  };
  return { bundle, skipped };
}
