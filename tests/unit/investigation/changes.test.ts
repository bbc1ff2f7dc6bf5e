import { expect, test } from 'vitest';
import { changesSince } from '../../../src/investigation/changes.ts';
import { MAIL_SEPARATOR } from '../../../src/investigation/draft.ts';
import { mailWith } from '../../support/documents.ts';
import { answerIn, investigate, settled, setUp, summaryOf, valuesOf } from '../../support/investigation.ts';
import { ENTRY, PHISH, PHISH_HEADERS } from '../../support/mails.ts';

test.each([
  ['a b', ' a b\n', undefined],
  ['a b', 'a b\nc d', 'c d'],
  ['a b', 'a c\na b', 'a c'],
  ['a b', 'c', 'c'],
  ['', 'c', 'c'],
  ['192.0.2.1', '192.0.2.15', '192.0.2.15'],
  ['192.0.2.1', '192.0.2.15\n192.0.2.1', '192.0.2.15'],
  ['a b', 'b', 'only removed'],
  ['a b', '', 'only removed'],
])('after %j, what is new in %j is %j', (earlier, now, added) => {
  const changes = changesSince(earlier ? [{ typed: earlier }] : [], { text: now, files: [] }, []);
  expect(changes && (changes.added?.text ?? 'only removed')).toBe(added);
});

test('only the new drops the earlier text and files, also after a reload and in a duplicated tab', async () => {
  const { tab } = await setUp();
  await tab.open([new File(['192.0.2.1'], 'a.log')]);
  await tab.inspectText('192.0.2.2');
  expect((await tab.duplicate()).changes.value).toBeUndefined();
  await tab.open([new File(['192.0.2.3'], 'a.log')]);
  const again = await tab.reload();
  await again.inspectOnlyNew();
  const activeCase = again.activeCase.value;
  await settled(activeCase);
  expect([valuesOf(again), again.draft.text.value, again.changes.value]).toEqual([
    ['192.0.2.3'],
    '',
    undefined,
  ]);
  expect(summaryOf(activeCase)).toContain('From `a[.]log`: 1 observable');
});

test('a file that was refused or removed is a change with nothing new to read', async () => {
  const { tab } = await setUp();
  await tab.open([new File(['192.0.2.1'], 'a.log')]);
  await tab.inspectText('');
  const { changes } = tab;
  await tab.open([new File(['a '.repeat(5_000_001)], 'long.txt')]);
  expect(changes.value).toEqual({});
  await tab.remove(tab.draft.files.value[1].id);
  expect(changes.value).toBeUndefined();
  await tab.remove(tab.draft.files.value[0].id);
  expect(changes.value).toEqual({});
});

test('a file that was refused among the new ones is still named after only the new', async () => {
  const { tab } = await setUp();
  await tab.inspectText('192.0.2.1');
  await tab.open([new File(['192.0.2.2'], 'a.log'), new File(['a '.repeat(5_000_001)], 'long.txt')]);
  await tab.inspectOnlyNew();
  expect(answerIn(tab.activeCase.value).gaps).toContain('1 of 2 files not read.');
});

test.each([
  ['a file', (tab, mail) => tab.open([new File([mail], 'm.eml')])],
  ['pasted', (tab, mail) => tab.draft.setText(mail)],
])('a mail that is %s gets its origin anew once our domains are set', async (_, add) => {
  const gateway = 'Received: from gw.corp.example (gw.corp.example [192.0.2.9]) by mx.example.com';
  const { tab } = await setUp({ ownDomains: [] });
  await add(tab, mailWith({}, { headers: `${gateway}\n${ENTRY}\nFrom: a@example.org`, html: 'Hi' }));
  const originIn = ({ state }) =>
    state.value.rows.find(({ type, role }) => type === 'ip' && role === 'origin').value;
  expect(originIn(await investigate(tab, tab.draft.text.value))).toBe('192.0.2.9');

  const again = await tab.reload({ ownDomains: ['corp.example'] });
  expect(again.changes.value).toEqual({ onlyOwnDomains: true });
  const activeCase = await again.inspectText(again.draft.text.value);
  expect([originIn(activeCase), again.changes.value]).toEqual(['198.51.100.7', undefined]);
  expect(activeCase.state.value.verdicts.has('email a@example.org')).toBe(true);
});

test('mails that are pasted one after another are read apart, however they are damaged', async () => {
  const { tab } = await setUp();
  const pastes = [
    `${PHISH_HEADERS}\nContent-Type: multipart/alternative; boundary=b`,
    PHISH_HEADERS.replaceAll('\n', '\n\n'),
    PHISH,
    PHISH_HEADERS.replace(/^/gm, '> '),
  ];
  const { state } = await tab.inspectText(pastes.join(MAIL_SEPARATOR));
  expect(state.value.mails.map(({ mail }) => [mail.location.path, mail.from.length])).toEqual([
    ['Pasted text', 1],
    ['Pasted text (2)', 1],
    ['Pasted text (3)', 1],
    ['Pasted text (4)', 1],
  ]);
  expect(tab.changes.value).toBeUndefined();
  const pages = await tab.inspectText(['192.0.2.1', '192.0.2.2'].join(MAIL_SEPARATOR));
  expect(pages.record.sources).toHaveLength(1);
});
