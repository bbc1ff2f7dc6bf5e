import { defang } from '../../../src/text/refang.ts';

const NAMES =
  'account api backup billing cdn check cloud code data delivery desk docs edge files gate host login mail media micro net news office online panel portal relay remote report secure service static storage support sync update verify web'.split(
    ' ',
  );
const DOMAINS = ['example.com', 'example.net', 'example.org', 'example', 'test'];
const NETWORKS = ['192.0.2', '198.51.100', '203.0.113'];
const FILE_TYPES = ['php', 'html', 'exe', 'pdf', 'aspx', 'js', 'bin'];

/** Mulberry32. */
export function createRandom(seed) {
  let state = seed;
  function next() {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  const pick = (list) => list[between(0, list.length - 1)];
  const some = (least, most, make) => Array.from({ length: between(least, most) }, (_, index) => make(index));
  return { between, pick, some, chance: (share) => next() < share };
}

/** Makers of values, all under reserved names and addresses. */
export function createValues({ between, pick, some, chance }) {
  const signs = (alphabet, least, most = least) => some(least, most, () => pick(alphabet)).join('');
  const token = () => signs('abcdefghijklmnopqrstuvwxyz0123456789', 4, 12);
  const words = (most, glue) => some(1, most, () => pick(NAMES)).join(glue);
  const label = () =>
    (chance(0.2) ? `x${token()}` : words(3, pick(['-', '-', '']))) + (chance(0.2) ? between(1, 99) : '');
  const host = () => `${some(1, 2, label).join('.')}.${pick(DOMAINS)}`;
  const ip = () => `${pick(NETWORKS)}.${between(1, 254)}`;
  const segment = () =>
    pick([() => words(1), () => words(6, '-'), () => words(4, '_'), () => between(2014, 2026), token])();
  const ending = () =>
    pick([
      '',
      '',
      '/',
      `.${pick(FILE_TYPES)}`,
      `.php?${some(1, 3, () => `${pick(NAMES)}=${token()}`).join('&')}`,
      `/${signs('ABCDEFGHJKabcdefghjk23456789', 6, 40)}`,
    ]);
  const hash = (length) => () => signs('0123456789abcdef', length);
  return {
    host,
    ip,
    email: () => `${words(2, '.')}@${label()}.${pick(DOMAINS.slice(0, 3))}`,
    url: () =>
      `${pick(['http', 'https'])}://${chance(0.15) ? ip() : host()}${chance(0.1) ? ':8443' : ''}/${some(1, 5, segment).join('/')}${ending()}`,
    md5: hash(32),
    sha1: hash(40),
    sha256: hash(64),
    sha512: hash(128),
    fileName: () => `${words(3, pick(['_', '-', '']))}.${pick(['exe', 'dll', 'docx', 'bin'])}`,
  };
}

export const SPELLINGS = {
  plain: (value) => value,
  defanged: (value) => value.replace(/^[^/]*(?:\/\/[^/]*)?/, defang),
  lastDot: (value) => value.replace(/^http/, 'hxxp').replace(/^((?:\w+:\/\/)?[^/]*)\./, '$1[.]'),
};
