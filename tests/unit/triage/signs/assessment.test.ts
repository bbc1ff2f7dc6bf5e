import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { assess } from '../../../../src/triage/assessment.ts';
import { assessmentNotes } from '../../../../src/triage/assessment-notes.ts';
import { WEIGHT } from '../../../../src/triage/signs/rule.ts';
import { RULES, signsOf } from '../../../../src/triage/signs/signs.ts';
import { results } from '../../../support/mails.ts';
import { ROOT } from '../../../support/paths.ts';
import { link, triaged } from '../../../support/signs.ts';

const signs = (...weights) => weights.map((weight, number) => ({ rule: `rule ${number}`, weight }));

test('weights add up, and each rule counts once', () => {
  expect(assess([])).toBe('none');
  expect(assess(signs(WEIGHT.moderate))).toBe('none');
  expect(assess(signs(WEIGHT.moderate, WEIGHT.weak))).toBe('possible');
  expect(assess(signs(WEIGHT.strong, WEIGHT.moderate))).toBe('likely');
  expect(assess(signs(WEIGHT.moderate, WEIGHT.moderate, WEIGHT.weak))).toBe('possible');
  expect(assess(signs(WEIGHT.moderate, WEIGHT.moderate, WEIGHT.weak, WEIGHT.weak))).toBe('likely');
  expect(assess(Array(9).fill({ rule: 'one', weight: WEIGHT.moderate }))).toBe('none');
});

test('a plain mail has no sign', async () => {
  expect((await triaged()).signs).toEqual([]);
});

const ALERT = `<p>We detected unusual sign-in activity. Your account was locked. Verify your identity within 24 hours.</p>`;

test('a false sign-in alert is likely phishing, with the strongest sign first', async () => {
  const { signs, assessment } = await triaged({
    From: 'Microsoft account team <no-reply@access-check.example.net>',
    'Reply-To': 'desk77@gmail.com',
    outcome: 'none',
    html: ALERT,
  });
  expect(assessment).toBe('likely');
  expect(signs[0].rule).toBe('borrowed-brand');
  expect(signs.map(({ weight }) => weight)).toEqual(
    signs
      .map(({ weight }) => weight)
      .sort()
      .reverse(),
  );
});

test('the same words from the real sender raise no alarm', async () => {
  const { assessment } = await triaged({
    From: 'Microsoft account team <no-reply@accountprotection.microsoft.com>',
    html: ALERT + link('https://account.live.com/activity'),
  });
  expect(assessment).toBe('none');
});

test('a password reset through a mail service raises no alarm', async () => {
  const { assessment } = await triaged({
    From: 'Example <no-reply@example.org>',
    Subject: 'Reset your password',
    html: `<p>Hello Sample, this link will expire within 24 hours.</p>${link('https://u1.ct.sendgrid.net/ls/click?a', 'Reset')}`,
  });
  expect(assessment).toBe('none');
});

test('a mail that was stored without its content is judged by the rest', async () => {
  const { mail } = await triaged({ From: 'PayPal <a@example.org>', html: link('https://bit.ly/a') });
  expect(signsOf({ ...mail, content: undefined }).map(({ rule }) => rule)).toEqual(['borrowed-brand']);
});

test('every rule has a name of its own, and a line in the manual', () => {
  const names = RULES.map(({ name }) => name);
  const manual = readFileSync(join(ROOT, 'docs', 'mail.md'), 'utf8');
  expect(new Set(names).size).toBe(names.length);
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test('the assessment says what it could not cover, and when a header claims a simulation', async () => {
  const notesOn = (mail) => assessmentNotes({ mail }, (text) => text);
  const { mail } = await triaged();
  expect(notesOn(mail)).toEqual([]);
  expect(notesOn({ ...mail, content: undefined })).toEqual([expect.stringContaining('Open the file again')]);
  expect(notesOn((await triaged({ html: '<p></p>' })).mail)).toEqual([
    expect.stringContaining('only its headers'),
  ]);
  expect(notesOn((await triaged({ 'X-PHISHTEST': 'a' })).mail)).toEqual([
    expect.stringMatching(/X-PHISHTEST marks it as a phishing simulation. Anyone can write/),
  ]);
});

test('a pass that the sender wrote excuses nothing', async () => {
  const { assessment } = await triaged({
    'Authentication-Results': undefined,
    From: 'no-reply@accountprotection.microsoft.com',
    'authentication-results': results('mx.corp.example', 'pass', 'microsoft.com'),
    html: ALERT + link('https://account.live.com/activity'),
  });
  expect(assessment).not.toBe('none');
});

test.each([
  ['our own IT', { From: 'IT <it@corp.example>', html: ALERT + link('https://mysignins.microsoft.com/') }],
  [
    'a site that links to itself',
    { html: ALERT.replace(' within 24 hours', '') + link('https://example.org/a') },
  ],
  [
    'a bounce',
    { From: 'MAILER-DAEMON@example.org', 'Return-Path': '<>', outcome: 'none', html: 'The mailbox is full.' },
  ],
])('such words from %s raise no alarm', async (_, changes) => {
  expect((await triaged(changes)).assessment).toBe('none');
});

test('a colleague’s hijacked mailbox does raise one', async () => {
  const { assessment } = await triaged({
    From: 'it@corp.example',
    html: ALERT + link('https://signin.example.net/'),
  });
  expect(assessment).toBe('likely');
});

test('links to more hosts than the rules look at are named as a gap', async () => {
  const html = Array.from({ length: 450 }, (_, number) => link(`https://h${number}.example.org/`)).join(' ');
  const { mail } = await triaged({ html });
  expect(assessmentNotes({ mail }, (text) => text)).toEqual([
    expect.stringContaining('some links did not count'),
  ]);
});

test('a forwarding colleague’s pass does not vouch for the brand that the forward quotes', async () => {
  const quoted =
    '<p>From: PayPal &lt;service@paypal.com&gt;<br>Sent: Monday<br>To: b@corp.example<br>Subject: Hello</p>';
  const { signs } = await triaged({
    From: 'colleague@corp.example',
    Subject: 'FW: Hello',
    html: quoted + ALERT + link('https://signin.example.net/') + link('https://www.paypal.com/help'),
  });
  expect(signs.find(({ rule }) => rule === 'account-threat').weight).toBe(WEIGHT.strong);
});
