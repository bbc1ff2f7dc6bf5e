import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Cancelled } from '../../../../src/documents/left-over.ts';
import { MAILBOX_LIMITS } from '../../../../src/documents/mailbox/limits.ts';
import { walk } from '../../../../src/documents/part.ts';
import { addPieces, toMessages } from '../../../../src/documents/pieces.ts';
import { readDocument } from '../../../../src/documents/read.ts';
import { readMail } from '../../../../src/documents/read-file.ts';
import { ENTRY, tar, withEntryOf, withWrongCrc } from '../../../support/archives.ts';
import { docx, MSG, sha256, zip } from '../../../support/documents.ts';
import { matching } from '../../../support/file-text.ts';
import { asMailFiles, mboxOf, numberedMail, numberedMails } from '../../../support/mailboxes.ts';
import { hashesIn, readRows, warningsIn } from '../../../support/reading.ts';

const read = (name, content, { limits = {}, ...options } = {}) =>
  readDocument(name, new Blob([content]), { ...options, limits: { ...MAILBOX_LIMITS, ...limits } });

const partsOf = (document) => [...walk(document)].map(({ part }) => part);
const subjectsIn = (document) => partsOf(document).flatMap(({ mail }) => mail?.subject ?? []);
const leftIn = (document) => partsOf(document).flatMap(({ leftOut }) => leftOut ?? []);
const samples = (...numbers) => numbers.map((number) => `Sample ${number}`);

function tarOf(files) {
  const entries = Object.entries(files).map(([name, text]) => {
    const entry = Buffer.alloc(512 + Math.ceil(text.length / 512) * 512);
    tar(name, '', { 124: text.length.toString(8) }).copy(entry);
    entry.write(text, 512);
    return entry;
  });
  return Buffer.concat([...entries, Buffer.alloc(1024)]);
}

const maildir = (mails) => asMailFiles(mails, (number) => `cur/${number}.host:2,S`);

const FORMS = [
  ['a.mbox', mboxOf],
  ['Inbox', mboxOf],
  ['a byte order mark.mbox', (mails) => `\ufeff${mboxOf(mails)}`],
  ['a.zip', (mails) => zip(asMailFiles(mails))],
  ['folders.zip', (mails) => zip(asMailFiles(mails, (number) => `Inbox/day ${number}/mail.eml`))],
  ['maildir.zip', (mails) => zip(maildir(mails))],
  ['with separators.zip', (mails) => zip(maildir(mails.map((mail) => mboxOf([mail]))))],
  ['mbox.zip', (mails) => zip({ Inbox: mboxOf(mails) })],
  ['zip.zip', (mails) => zip({ 'inner.zip': zip(asMailFiles(mails)) })],
  ['a.mbox.gz', (mails) => gzipSync(mboxOf(mails))],
  ['a.tar', (mails) => tarOf(asMailFiles(mails))],
  ['maildir.tgz', (mails) => gzipSync(tarOf(maildir(mails)))],
];

describe.each(FORMS)('the mailbox %s', (name, pack) => {
  test('gives its mails in order, and none of their text counts as other text', async () => {
    const document = await read(name, pack(numberedMails(3)));
    expect([subjectsIn(document), warningsIn(document)]).toEqual([samples(1, 2, 3), []]);
    expect(document.usage).toMatchObject({ mails: 3, text: 0 });
  });

  test('counts the mails past the limit, which other files have used too', async () => {
    const document = await read(name, pack(numberedMails(7)), { limits: { mails: 3 }, used: { mails: 1 } });
    expect([subjectsIn(document), leftIn(document)]).toEqual([samples(1, 2), [{ mails: 5, otherFiles: 0 }]]);
    expect(warningsIn(document)).toEqual(matching('over the limit of 3 mails: .* and 2 more'));
  });

  test('keeps at a cancel what was read, and counts the rest', async () => {
    const cancel = new AbortController();
    const progress = (step) => step === 'mail 3 of 50' && cancel.abort(new Cancelled());
    const document = await read(name, pack(numberedMails(50)), { progress, signal: cancel.signal });
    const { length } = subjectsIn(document);
    expect(length).toBeGreaterThanOrEqual(2);
    // A member that begins with a separator is a file until it is unpacked: it may hold any number of mails.
    const otherFiles = name === 'with separators.zip' ? leftIn(document)[0].otherFiles : 0;
    expect(leftIn(document)).toEqual([{ mails: 50 - length - otherFiles, otherFiles, isCancelled: true }]);
    expect(document.usage.mails).toBe(length);
  });
});

describe('a mail costs only itself', () => {
  const between = (content) => ({ '1.eml': numberedMail(1), 'bad.eml': content, '3.eml': numberedMail(3) });
  const huge = Buffer.alloc(26e6, 'a ');

  test.each([
    ['25 MB a mail: bad.eml', () => zip(between(huge))],
    [
      '25 MB a mail: bad.eml',
      () =>
        withEntryOf(zip(between(huge)), 'bad.eml', (bytes, entry) =>
          bytes.writeUInt32LE(9, entry + ENTRY.size),
        ),
    ],
    ['25 MB a mail: mail 2', () => mboxOf(Object.values(between(`Subject: Huge\n\n${huge}`)))],
    ['25 MB unpacked: bomb', () => zip(between(numberedMail(2, { 'bomb.gz': gzipSync(huge) })))],
    ['10 MB of text: bad.eml', () => zip(between(`Subject: Long\n\n${huge.subarray(0, 16e6)}`))],
  ])('if it is over %s', async (limit, build) => {
    const document = await read('mailbox', build());
    expect(subjectsIn(document)).toEqual(expect.arrayContaining(samples(1, 3)));
    expect(warningsIn(document)).toEqual(matching(`over the limit of ${limit}`));
  });

  test('and so does one that fails its checksum', async () => {
    const { sure, uncertain } = await readRows(
      'a.zip',
      withWrongCrc(zip(between(numberedMail(2))), 'bad.eml'),
    );
    expect(uncertain).toContain('https://mail2.example.net/');
    expect(sure).toContain('https://mail3.example.net/');
  });

  test('and the mails inside it are under its budget', async () => {
    const outer = numberedMail(9, { 'in.zip': zip(asMailFiles(numberedMails(3))) });
    const document = await read('a.mbox', mboxOf([outer, outer]), { limits: { mails: 2 } });
    expect([subjectsIn(document).length, leftIn(document), document.usage.mails]).toEqual([8, [], 2]);
  });
});

describe('all mails together', () => {
  test.each([
    ['mailBytes', 'of mail:'],
    ['mailText', 'of text in mails'],
    ['kept', 'kept of mails'],
  ])('are held to the limit on %s', async (key, words) => {
    const { usage } = await read('a.mbox', mboxOf(numberedMails(2)));
    const document = await read('a.mbox', mboxOf(numberedMails(5)), { limits: { [key]: usage[key] } });
    expect([subjectsIn(document), leftIn(document)]).toEqual([samples(1, 2), [{ mails: 3, otherFiles: 0 }]]);
    expect(warningsIn(document)).toEqual(matching(words));
  });

  test('are held to the limit on what is unpacked', async () => {
    const limits = { unpacked: 2 * numberedMail(1).length + 1 };
    const document = await read('a.zip', zip(asMailFiles(numberedMails(5))), { limits });
    expect([subjectsIn(document), warningsIn(document)]).toEqual([
      samples(1, 2),
      matching('unpacked from mails'),
    ]);
  });

  test('lose their previews, and nothing else, where there is no room for those', async () => {
    const document = await read('a.mbox', mboxOf(numberedMails(3)), { limits: { previewBodies: 60 } });
    expect(document.children.map(({ preview }) => !!preview.isPartial)).toEqual([false, false, true]);
    expect(warningsIn(document)).toEqual([]);
  });

  test('are counted, however many they are', async () => {
    const document = await read('a.mbox', mboxOf(Array(30_000).fill('Subject: a\n')), {
      limits: { mails: 1 },
    });
    expect(leftIn(document)).toEqual([{ mails: 29_999, otherFiles: 0 }]);
    expect(warningsIn(document)).toEqual(matching('mail 2, mail 3, mail 4 and 29,996 more'));
  });

  test('stay in order, whichever worker is faster', async () => {
    const held = [];
    async function readLastFirst({ mail, ownDomains }) {
      const result = await readMail(mail, ownDomains);
      await new Promise((resolve) => {
        if (held.unshift(resolve) === 20) for (const release of held) release();
      });
      return result;
    }
    const content = mboxOf(numberedMails(20));
    expect(await read('a.mbox', content, { readElsewhere: readLastFirst })).toEqual(
      await read('a.mbox', content),
    );
  });
});

describe('a file of over 25 MB', () => {
  const filler = Buffer.alloc(13e6);
  const padded = (number) => `From: a@example.org\nSubject: Sample ${number}\n\n${' '.repeat(3e6)}`;

  test('is read if it is an mbox, of which the first 200 MB count', async () => {
    const mails = Array.from({ length: 9 }, (_, index) => padded(index + 1));
    const document = await read('a.mbox', mboxOf(mails), { limits: { mailBytes: 7e6 } });
    expect([subjectsIn(document), leftIn(document)]).toEqual([samples(1, 2), [{ mails: 7, otherFiles: 0 }]]);
  });

  test('is read if it is an archive of mails, whose other files keep their limits', async () => {
    const text = filler.toString();
    const archive = tarOf({ 'a.bin': text, 'b.bin': text, '1.eml': numberedMail(1) });
    const document = await read('a.tar', archive);
    expect([subjectsIn(document), leftIn(document)]).toEqual([samples(1), [{ mails: 0, otherFiles: 1 }]]);
    await expect(read('a.tar', archive, { limits: { mailBytes: 26e6 } })).rejects.toThrow(
      'an archive of mails',
    );
  });

  test.each([
    ['a.log', () => Buffer.alloc(26e6, 'a ')],
    ['a.pdf', () => Buffer.concat([Buffer.from('%PDF-1.4\n'), filler, filler])],
    ['a.eml', () => mboxOf([padded(1).repeat(9)])],
    ['a.tar', () => tarOf({ 'a.bin': filler.toString(), 'b.bin': filler.toString() })],
    ['a.docx', () => Buffer.concat([docx('Text').subarray(0, 4), filler, filler, docx('Text')])],
  ])('is refused if it is no mailbox: %s', (name, build) =>
    expect(read(name, build())).rejects.toThrow('over the limit of 25 MB a file. Split it'),
  );
});

test('a separator is found wherever a window of the file ends', async () => {
  for (const length of [1_999_930, 1_999_960, 1_999_989, 1_999_990, 2_000_010]) {
    const content = mboxOf([`Subject: a\n${'\n'.repeat(length - 1)}`, 'Subject: b\n', 'Subject: c\n']);
    expect(leftIn(await read('a.mbox', content, { limits: { mails: 0 } }))).toEqual([
      { mails: 3, otherFiles: 0 },
    ]);
  }
});

test('a zip and its mails, .msg too, give their hashes', async () => {
  const archive = zip({ 'a.eml': numberedMail(1), 'b.msg': MSG });
  const result = await readRows('a.zip', archive);
  expect(hashesIn(result)).toEqual(expect.arrayContaining([archive, numberedMail(1), MSG].map(sha256)));
  expect(result.document.usage.mails).toBe(2);
});

test('a large tree is sent in several messages, and comes out the same', async () => {
  const long = `From: a@example.org\nSubject: Long\n\n${'word '.repeat(100_000)}`;
  const document = await read(
    'a.zip',
    zip({ 'a.mbox': mboxOf([long, long, long]), 'b.eml': numberedMail(1) }),
  );
  const sentAhead = structuredClone(document);
  const last = sentAhead.children[1];
  const previews = [last.preview];
  last.preview = undefined;
  const messages = toMessages(sentAhead, new Map([[last.mail, 0]]));
  const path = [];
  for (const pieces of messages) addPieces(path, structuredClone(pieces), previews);
  expect(messages.length).toBeGreaterThan(2);
  expect(path[0]).toEqual(document);
});
