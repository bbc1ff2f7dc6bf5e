import fc from 'fast-check';

const domain = fc.stringMatching(/^[a-z][a-z0-9]{0,12}\.example\.(com|net)$/);
const url = fc
  .tuple(domain, fc.stringMatching(/^\/[A-Za-z0-9]{1,9}(\.php|,[a-z]{2}|\?a=1&b=2)?$/))
  .map(([host, path]) => `https://${host}${path}`);
const hash = fc.stringMatching(/^[0-9a-f]{64}$/);
export const observable = fc.oneof(
  domain,
  url,
  hash,
  fc.ipV4(),
  fc.ipV6(),
  domain.map((host) => `sample@${host}`),
);
