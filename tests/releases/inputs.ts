import { FAILING_NAME } from '../../src/local/sandbox/sample-data.ts';
import { sampleMail } from '../../src/local/sandbox/sample-mail.ts';
import { mailWith, pdf, zip } from '../support/documents.ts';
import { ENTRY, FROM_COLLEAGUE, PHISH_HEADERS } from '../support/mails.ts';
import { LOGO } from '../support/qr.ts';

export const TEXT = `Beacons go to 203.0.113.9, and ordinary traffic to www.example.com
Also seen: ${FAILING_NAME} and hxxps://typed.example[.]net/Pay?id=7`;

const reported = mailWith(
  {
    'invoice.zip': zip({ 'a.pdf.js': 'get("https://drop.example.net/b")', 'read.txt': 'Call 192.0.2.31' }),
    'logo.png': LOGO,
  },
  {
    headers: PHISH_HEADERS,
    html: '<img src="cid:logo.png"><p>Go to <a href="https://login.example.net/a">www.example.org</a></p>',
  },
).replace(
  /application\/octet-stream(\nContent-ID: <logo.png>\nContent-Disposition: )attachment/,
  'image/png$1inline',
);

const wrapper = mailWith(
  { 'reported.eml': reported },
  {
    headers: `${FROM_COLLEAGUE}\nTo: <soc@corp.example>\nSubject: Is this real?`,
    html: '<p>See attached.</p>',
  },
);

const falseName = mailWith(
  {},
  {
    headers: `${ENTRY}\nFrom: "chief@corp.example" <someone@other.example.net>\nSubject: A quick favour`,
    html: '<p>Are you at your desk?</p>',
  },
);

export const REFUSED = 'too-large.log';

/** Opened one after another, so that two may have one name. */
export const FILES = [
  { 'sample-phish.eml': sampleMail(Date.now()) },
  { 'wrapper.eml': wrapper },
  { 'false-name.eml': falseName },
  {
    'torn.pdf': pdf([
      [50, 700, '198.51.100.2'],
      [50, 688, '5'],
    ]),
  },
  { 'picture.png': LOGO },
  { 'notes.txt': 'First at 192.0.2.41' },
  { 'notes.txt': 'Second at 192.0.2.42' },
  // Last, since opening another file takes a refused one off the list.
  { [REFUSED]: Buffer.alloc(27_000_000, 'a') },
];
