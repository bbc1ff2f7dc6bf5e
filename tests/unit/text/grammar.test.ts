import { expect, test } from 'vitest';
import { hostOf, hostOfDestination, isIpv4 } from '../../../src/text/grammar.ts';
import { bothForms } from '../../../src/text/host-forms.ts';
import { isPrivateAddress } from '../../../src/text/private-address.ts';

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
    '0.0.0.0',
    '::ffff:10.0.0.1',
    '::1',
    'FD00::1',
    'fe80::1',
    'fe80::1%eth0',
    '::ffff:a00:1',
    '[::ffff:c0a8:101]',
    '0:0:0:0:0:ffff:10.0.0.1',
    '0000:0000:0000:0000:0000:0000:0000:0001',
    '64:ff9b::10.0.0.1',
    '167772161',
    '0xa.0.0.1',
    '012.0.0.1',
    '010.000.000.001',
    '10.0.0.0/8',
  ];
  expect(inside.filter((value) => !isPrivate(value))).toEqual([]);
  expect(
    [
      '172.15.0.1',
      '100.63.0.1',
      '172.32.0.1',
      '100.128.0.1',
      '192.0.2.1',
      '110.0.0.1',
      '2001:db8::1',
      'fc::1',
      '::ffff:192.0.2.1',
      '2001:db8::a00:1',
      '10.example.com',
    ].filter(isPrivate),
  ).toEqual([]);
  expect(isPrivateAddress({ type: 'ipv6', value: 'fd00::1' })).toBe(true);
  expect(isPrivateAddress({ type: 'domain', value: '10.example.com' })).toBe(false);
});

test('an IPv4 address has four octets', () =>
  expect(['192.0.2.255', '192.0.2.256', '192.0.2'].filter(isIpv4)).toEqual(['192.0.2.255']));

test.each([
  ['url', 'https://ann@A.example./b', 'a.example'],
  ['url', 'a.example/b', 'a.example'],
  ['url', 'https://[', ''],
  ['email', 'ann@a.example', 'a.example'],
  ['domain', 'café.example', 'xn--caf-dma.example'],
  ['hostname', 'PC1', 'pc1'],
  ['file_name', 'a.example', ''],
])('the host of the %s %s is "%s"', (type, value, host) => expect(hostOf({ type, value })).toBe(host));

test('a destination is a link or a bare domain', () =>
  expect(['https://a.example/b', 'a.example'].map(hostOfDestination)).toEqual(['a.example', 'a.example']));

test('only a host beyond ASCII has two forms', () =>
  expect(['xn--caf-dma.example', 'a.example', 'xn--!.example'].map(bothForms)).toEqual([
    'café.example = xn--caf-dma.example',
    undefined,
    undefined,
  ]));
