import { expect, test } from 'vitest';
import { isPrivateAddress } from '../../src/text/private-address.ts';

test('private addresses', () => {
  const isPrivate = (value) => isPrivateAddress({ type: 'ip', value });
  const inside = [
    '10.0.0.1',
    '172.16.0.1',
    '172.31.9.9',
    '192.168.1.1',
    '127.0.0.1',
    '169.254.0.1',
    '100.64.0.1',
    '::1',
    'FD00::1',
    'fe80::1',
  ];
  expect(inside.filter((value) => !isPrivate(value))).toEqual([]);
  expect(
    ['172.32.0.1', '100.128.0.1', '192.0.2.1', '110.0.0.1', '2001:db8::1', 'fc::1'].filter(isPrivate),
  ).toEqual([]);
  expect(isPrivateAddress({ type: 'domain', value: '10.example.com' })).toBe(false);
});
