import { expect, test } from 'vitest';
import { sharedHostOf } from '../../../src/triage/lists/shared-hosts.ts';

test.each([
  ['t.co', 'link shortener'],
  ['WWW.Bit.ly.', 'link shortener'],
  ['gmail.com', 'free mail provider'],
  ['storage.googleapis.com', 'hosting service'],
  ['s3.amazonaws.com', 'hosting service'],
  ['s3.eu-west-1.amazonaws.com', 'hosting service'],
  ['fonts.googleapis.com', 'font or schema host'],
  ['i.imgur.com', 'picture host'],
  ['lh3.googleusercontent.com', 'picture host'],
  ['docs.google.com', 'document host'],
  ['www.facebook.com', 'social site'],
  ['click.pstmrk.it', 'mail service'],
  ['www.google.co.uk', 'redirector'],
  ['support.apple.com', 'popular site'],
])('%s is shared, as a %s', (host, kind) => expect(sharedHostOf(host)).toEqual({ kind }));

test.each([
  ['mail-ej1-f44.google.com', 'Google'],
  ['209.85.128.0', 'Google'],
  ['[2a00:1450:4864:20::52c]', 'Google'],
  ['40.93.255.255', 'Microsoft 365'],
  ['::ffff:40.107.1.1', 'Microsoft 365'],
  ['2A01:111:F403:2613::701', 'Microsoft 365'],
  ['a1-2.smtp-out.eu-west-1.amazonses.com', 'Amazon SES'],
  ['149.72.1.1', 'SendGrid'],
])('%s is a relay of %s', (host, provider) =>
  expect(sharedHostOf(host)).toEqual({ kind: 'relay', provider }),
);

test.each([
  ['a tenant', 'evil.pages.dev bucket.s3.amazonaws.com bucket.s3.eu-west-1.amazonaws.com evil.page.link'],
  [
    'a tenant',
    'bucket.storage.googleapis.com evil-my.sharepoint.com u123.ct.sendgrid.net d111.cloudfront.net',
  ],
  ['a tenant named like its provider', 's3.evil.amazonaws.com s3-evil.s3.amazonaws.com www.evil.pages.dev'],
  ['a rented machine', '1.2.0.192.bc.googleusercontent.com ec2-192-0-2-1.compute-1.amazonaws.com'],
  ['a look-alike', 'notimgur.com t.co.example.net google.com.example.net mail-a.google.com.example.net'],
  ['a neighbour of a relay’s network', '209.85.127.255 40.94.0.0 2a01:111:f404::1 2001:db8::1'],
  ['an IPv4 address with the bits of a relay’s IPv6 network', '42.1.1.17'],
])('%s is not shared: %s', (_, hosts) => expect(hosts.split(' ').filter(sharedHostOf)).toEqual([]));
