import { expect, test, vi } from 'vitest';
import { catalogOf } from '../../../src/cases/catalog.ts';
import { toResolved } from '../../../src/cases/decisions.ts';
import { seenBeforeOf } from '../../../src/cases/seen-before.ts';
import { mailbox } from '../../support/assessed-mails.ts';
import { lure } from '../../support/cases.ts';
import { PNG } from '../../support/documents.ts';
import { setUp } from '../../support/investigation.ts';

const OTHER = { subject: 'Other', from: 'b@two.example', link: 'https://two.example/b' };

/** What the second case says of the first. */
async function seenIn(first, second, decide) {
  const { tab, history } = await setUp();
  const catalog = catalogOf(history);
  const earlier = await tab.inspectText(first);
  await decide?.(earlier, catalog);
  await vi.waitFor(async () =>
    expect((await catalog.values()).get(earlier.record.id)?.values.length).toBeTruthy(),
  );
  await tab.newCase();
  const later = await tab.inspectText(second);
  await vi.waitFor(async () => expect((await catalog.values()).size).toBe(2));
  // A later case is no earlier one.
  expect((await seenBeforeOf(earlier.state.value, catalog)).cases).toEqual([]);
  return seenBeforeOf(later.state.value, catalog);
}

test.each([
  ['a sender', { from: 'A@one.example' }, { from: 'a@ONE.example' }],
  ['a link', { link: 'https://lure.example/1' }, { link: 'https://lure.example/2' }],
  ['a link', { link: 'https://bit.ly/3abc' }, { link: 'https://bit.ly/3abc' }],
  ['an attachment', { files: { 'a.txt': 'same' } }, { files: { 'b.txt': 'same' } }],
])('%s ties two cases', async (shares, first, second) => {
  const { cases, counts } = await seenIn(lure(first), lure({ ...OTHER, ...second }));
  expect(cases).toMatchObject([{ title: 'Notice', resolution: 'Open', shares }]);
  expect(new Set(counts.values())).toEqual(new Set([1]));
});

test.each([
  ['our own names', {}, {}],
  ['a shortener', { link: 'https://bit.ly/3abc' }, { link: 'https://bit.ly/3xyz' }],
  ['a free mail provider', { from: 'a@gmail.com' }, { from: 'b@gmail.com' }],
  [
    'a footer’s link',
    { link: 'https://www.facebook.com/sample' },
    { link: 'https://www.facebook.com/sample' },
  ],
  [
    'a gateway’s banner',
    ...Array(2).fill({
      link: 'https://aka.ms/LearnAboutSenderIdentification">Learn why this is important</a><a href="',
    }),
  ],
  ['a link to unsubscribe', ...Array(2).fill({ link: 'https://lists.example/unsubscribe' })],
  ['a signature’s picture', ...Array(2).fill({ files: { 'image001.png': PNG } })],
  ['a sender of ours', { from: 'a@corp.example' }, { from: 'a@corp.example' }],
])('%s never does', async (_, first, second) => {
  expect((await seenIn(lure(first), lure({ ...OTHER, ...second }))).cases).toEqual([]);
});

test('a pasted value is tied to a mail that had it, but not by a shared host', async () => {
  expect((await seenIn(lure(), 'hxxps://one[.]example/a')).cases).toMatchObject([{ shares: 'a value' }]);
  expect((await seenIn('see bit.ly, https://t.co/', 'https://t.co/ and bit.ly')).cases).toEqual([]);
});

test('of a mailbox, it gives the resolution of the mail that had the value', async () => {
  async function resolveSecond({ decide, decisions, state, record }, catalog) {
    decide(toResolved(decisions.value, 'Simulation', [state.value.mails[1].mail.location.partId]));
    await vi.waitFor(async () =>
      expect((await catalog.entries()).get(record.id).resolutions).toContain('Simulation'),
    );
  }
  const { cases } = await seenIn(
    mailbox([lure(), lure(OTHER)]),
    lure({ ...OTHER, subject: 'Again' }),
    resolveSecond,
  );
  expect(cases).toMatchObject([{ resolution: 'Simulation', shares: 'a link and a sender' }]);
});
