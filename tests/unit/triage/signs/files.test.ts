import { expect, onTestFinished, test, vi } from 'vitest';
import { WEIGHT } from '../../../../src/triage/signs/rule.ts';
import { signsOf } from '../../../../src/triage/signs/signs.ts';
import { docx, lockedZip, PROGRAM, pdf, zip } from '../../../support/documents.ts';
import { cardsOf } from '../../../support/mails.ts';
import { odt } from '../../../support/office.ts';
import { LOGO, PlainCanvas, pixelsOf } from '../../../support/qr.ts';
import { sampleMail, signOf, testRules } from '../../../support/signs.ts';

const file = (name, content = 'sample') => ({ files: { [name]: content } });
const SIGN_IN = '<html><form><input type="password"></form></html>';

testRules({
  'runnable-file': {
    raisedBy: [
      [file('notes.dat', PROGRAM), 'The attached notes.dat is a program'],
      [file('a.VBS'), 'a script'],
      [file('a.lnk'), 'a shortcut'],
      [file('a.iso. '), 'a disk image'],
      [file('a.zip', zip({ 'inner.js': 'sample' })), 'inner.js is a script'],
    ],
    twins: [
      file('a.json'),
      file('exe.txt'),
      file('a.zip', zip({ 'b.txt': 'sample' })),
      file('google.com!example.org!1.xml'),
      file('example.com'),
    ],
  },
  'macro-document': {
    raisedBy: [
      [file('a.docx', docx('<w:p/>', { 'word/vbaProject.bin': 'sample' })), 'a.docx has macros'],
      [file('a.xlsm'), 'a.xlsm is of a type that is made for macros'],
      [file('a.odt', odt('', '', { 'Basic/Standard/Module1.xml': '<module/>' })), 'a.odt'],
    ],
    twins: [file('a.docx', docx('<w:p/>'))],
  },
  'locked-file': {
    raisedBy: [
      [
        lockedZip({ 'a.txt': 'sample' }, '1234').then((bytes) => file('a.zip', bytes)),
        'a.zip is locked with a password',
      ],
      [file('a.pdf', pdf([], { locked: true })), 'a.pdf'],
    ],
    twins: [file('a.zip', zip({ 'a.txt': 'sample' }))],
  },
  'password-form': {
    raisedBy: [
      [file('a.htm', SIGN_IN), 'A page in the attached a.htm asks for a password'],
      [file('a.zip', zip({ 'b.html': '<html><input type=text placeholder="Password"></html>' })), 'a.zip'],
      [{ html: SIGN_IN }, 'The mail itself asks for a password'],
    ],
    twins: [file('a.htm', '<html><p>Never give your password</p><input type="search"></html>')],
  },
  'attached-page': {
    raisedBy: [
      [file('a.svg', '<svg><script>sample()</script></svg>'), 'a.svg runs a script'],
      [
        file('a.html', '<meta http-equiv="Refresh" content="0; URL=https://example.net">'),
        'leads on by itself',
      ],
      [file('b.html', '<html><p>Sample</p></html>'), 'b.html opens in the browser'],
    ],
    twins: [file('ATT00001.htm', '<html><p>Sample</p></html>'), file('a.txt')],
  },
  'rare-archive': {
    raisedBy: [[file('order.7z'), 'order.7z is an archive of a kind that few scanners open']],
    twins: [file('order.zip', zip({ 'a.txt': 'sample' }))],
  },
  'document-only': {
    raisedBy: [
      [{ ...file('a.pdf', pdf([])), html: 'See attached' }, 'leaves the rest to the attached a.pdf'],
    ],
    twins: [file('a.pdf', pdf([]))],
  },
});

async function signOfCode(text) {
  const rows = pixelsOf(text);
  vi.stubGlobal('OffscreenCanvas', PlainCanvas);
  vi.stubGlobal('createImageBitmap', async () =>
    Object.assign(rows, { width: rows[0].length, height: rows.length, close() {} }),
  );
  onTestFinished(() => vi.unstubAllGlobals());
  return signOf('qr-code-link', file('a.png', LOGO));
}

test('qr-code-link: a code with a link is a strong sign, and a weak one if it leads to the proven sender', async () => {
  expect(await signOfCode('https://qr.example.net/a')).toMatchObject({
    text: 'A QR code leads to qr.example.net',
    weight: WEIGHT.strong,
  });
  expect((await signOfCode('https://tickets.example.org/a')).weight).toBe(WEIGHT.weak);
});

test('qr-code-link spares a ticket’s number', async () => {
  expect(await signOfCode('TICKET 0042')).toBeUndefined();
});

test('a mail’s AMP version is no attached page', async () => {
  const amp =
    '--outer\nContent-Type: text/x-amp-html\n\n<html amp4email><script src="https://cdn.ampproject.org/v0.js"></script></html>\n';
  const [mail] = await cardsOf('m.eml', sampleMail().replace('--outer--', `${amp}--outer--`));
  expect(mail.attachments).toHaveLength(1);
  expect(signsOf(mail)).toEqual([]);
});
