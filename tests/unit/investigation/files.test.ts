import { signal } from '@preact/signals-core';
import { afterEach, expect, test, vi } from 'vitest';
import { readingOf } from '../../../src/cases/reading.ts';
import { readingAnswerOf } from '../../../src/cases/report/reading-report.ts';
import { MAILBOX_LIMITS } from '../../../src/documents/mailbox/limits.ts';
import { readDocument } from '../../../src/documents/read.ts';
import { createFiles } from '../../../src/investigation/files.ts';
import { readHere, setUp } from '../../support/investigation.ts';
import { asMailFiles, mboxOf, numberedMail, numberedMails } from '../../support/mailboxes.ts';

const asFiles = (files) => Object.entries(files).map(([name, content]) => new File([content], name));

function listWith({ read = readHere, save = async () => {} }) {
  const files = signal([]);
  const draft = { files, savedBy: signal(), signal: new AbortController().signal, save() {} };
  return {
    files,
    ...createFiles({ readDocument: read, ownDomains: [] }, draft, { save, remove: async () => {} }),
  };
}

const upTo =
  (mails) =>
  ({ name, content, used }) =>
    readDocument(name, content, { used, limits: { ...MAILBOX_LIMITS, mails } });

const gapsOf = ({ files }) => readingAnswerOf(readingOf(files.value, [])).gaps;

afterEach(() => {
  vi.unstubAllGlobals();
});

test('the limit on mails holds across files and drops, and what is left is counted', async () => {
  const list = listWith({ read: upTo(4) });
  await Promise.all([
    list.open(asFiles({ 'a.mbox': mboxOf(numberedMails(3)) })),
    list.open(asFiles({ 'b.mbox': mboxOf(numberedMails(3)), 'c.eml': numberedMail(1), d: numberedMail(2) })),
  ]);
  expect(list.files.value.map(({ document }) => document.usage?.mails)).toEqual([3, 1, undefined, undefined]);
  expect(gapsOf(list)).toEqual(['4 mails not read, being over a limit.']);
});

test('a removed file gives its room back', async () => {
  const list = listWith({ read: upTo(3) });
  await list.open(asFiles({ 'a.mbox': mboxOf(numberedMails(3)) }));
  await list.remove([list.files.value[0].id]);
  await list.open(asFiles({ 'b.mbox': mboxOf(numberedMails(3)) }));
  expect(gapsOf(list)).toEqual([]);
});

test('many loose mails are read two at a time, and the first ones get the room', async () => {
  vi.stubGlobal('navigator', { hardwareConcurrency: 16 });
  let underWay = 0;
  let most = 0;
  function read(request) {
    most = Math.max(most, ++underWay);
    return upTo(25)(request).finally(() => underWay--);
  }
  const list = listWith({ read });
  await list.open(asFiles(asMailFiles(numberedMails(30))));
  expect(most).toBe(2);
  expect(list.files.value.map(({ document }) => document.mail?.subject)).toEqual(
    Array.from({ length: 30 }, (_, index) => (index < 25 ? `Sample ${index + 1}` : undefined)),
  );
  expect(gapsOf(list)).toEqual(['5 mails not read, being over a limit.']);
});

test('a file does not wait for slow storage, and is marked if that fails later', async () => {
  const storage = {};
  const list = listWith({ save: () => new Promise((_, reject) => Object.assign(storage, { reject })) });
  await list.open(asFiles({ 'a.eml': numberedMail(1) }));
  expect(list.files.value).toMatchObject([{ document: { mail: { subject: 'Sample 1' } } }]);
  storage.reject(new Error('Full'));
  await expect.poll(() => list.files.value[0].isUnsaved).toBe(true);
});

test('the text of mails leaves the 10 MB for other text', async () => {
  const { tab } = await setUp();
  const mail = `From: a@example.org\nSubject: Long\n\n${'word '.repeat(300_000)}`;
  const log = 'word '.repeat(1_900_000);
  await tab.open(asFiles({ 'a.mbox': mboxOf([mail, mail]), 'b.eml': mail, 'c.log': log }));
  expect(tab.draft.files.value.filter(({ problem }) => problem)).toEqual([]);
  tab.draft.setText('word '.repeat(110_000));
  await expect(tab.inspect()).rejects.toThrow('10 MB of text');
});
