import { expect, test } from 'vitest';
import { contradictionIn } from '../../../src/documents/disguised-type.ts';
import { binaryFormatOf, textFormatOf } from '../../../src/documents/formats.ts';
import { needsReader, sniffMarkup } from '../../../src/documents/sniff.ts';
import { mayHoldMail } from '../../../src/documents/sniff-mail.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');

test.each([
  ['\0\0junk%PDF-1.7\n1 0 obj', 'a PDF'],
  ['\n%PDF-', 'a PDF'],
  ['It begins with %PDF-1.7\n', undefined],
  ['{\\rt ', 'an RTF document'],
  ['\xff\xd8\xff\xe0', 'a picture'],
  ['GIF89a', 'a picture'],
  ['RIFF\n\0\0\0WEBP', 'a picture'],
  ['BM\n\0\0\0\0\0\0\0', 'a picture'],
  ['II*\0', 'a picture'],
  ['\0\0\0\x18ftypheic', 'a picture'],
  ['\x7fELF', 'a program'],
  ['\xcf\xfa\xed\xfe', 'a program'],
  ['MZ is how a program begins', undefined],
  ['L\0\0\0\x01\x14\x02\0', 'a Windows shortcut'],
  ['Rar!\x1a\x07', 'an archive'],
  ['BZh91AY', 'an archive'],
  ['\xfd7zXZ\0', 'an archive'],
  ['MSCF\0\0', 'an archive'],
])('the first bytes %j are those of %s', (head, kind) => expect(binaryFormatOf(latin1(head))?.is).toBe(kind));

test.each([
  ['a.svg', '', 'html'],
  ['a.har', '', 'json'],
  ['a.vcf', '', 'calendar'],
  ['a', 'message/rfc822', 'mail'],
  ['a', 'text/html', 'html'],
  ['a', 'text/csv', 'table'],
  ['a', 'text/calendar', 'calendar'],
])('the name %j with the type %j says %s', (name, type, kind) =>
  expect(textFormatOf({ name, type, text: '' })?.kind).toBe(kind),
);

test.each([
  ['Delivered-To: ann@example.com Received: from a.example', true],
  ['Subject: =?utf-8?Q?a?=', true],
  ['From: ann@example.com\nSubject: a', true],
  ['From: ann@example.com', false],
  ['Subject: a', false],
])('%j may hold a mail: %s', (text, expected) => expect(mayHoldMail(text)).toBe(expected));

test.each([
  ['BEGIN:VCARD', 'calendar'],
  ['a<br>b', 'html'],
  [String.raw`["<b>a<\/b></b>"]`, 'json'],
  [String.raw`<p>{"a":"\n"}</p>`, 'html'],
  [String.raw`log ["a\n"]`, 'json'],
  [String.raw`log a":"b\n"`, 'json'],
  [String.raw`"a\n"`, 'json'],
  ['["a"]', undefined],
  ['url,note\nhttp://a.example/,"b,c"', 'table'],
  ['http://a.example/,192.0.2.1\nhttp://b.example/,2024-01-02', 'table'],
  ['http://a.example/1,2\nhttp://b.example/3,4', undefined],
  ['http://a.example/,192.0.2.1', undefined],
  ['First, look\nhttp://a.example/1,2', undefined],
  ['a,b\nhttp://a.example/1,2\nc\nd', undefined],
])('%j looks like %s', (text, kind) => expect(sniffMarkup(text)).toBe(kind));

test.each([
  ['MIME-Version: 1.0', true],
  ['{\\rtf1 a}', true],
  ['<p>a</p>', true],
  ['192.0.2.1', false],
])('pasted %j needs a reader: %s', (text, expected) => expect(needsReader(text)).toBe(expected));

test.each([
  [{ name: 'a', type: 'application/pdf' }, 'a PDF'],
  [{ name: 'a.docx', type: 'application/pdf' }, 'an Office file'],
  [{ name: 'a.doc' }, 'an Office file'],
  [{ name: 'a.zip' }, 'a zip archive'],
  [{ name: 'a.7z' }, 'an archive'],
  [{ name: 'a.svg' }, 'a web page'],
  [{ name: 'a.wav' }, 'a recording'],
])('a program that is sent as %j claims to be %s', (file, claims) =>
  expect(contradictionIn(file, 'a program')).toEqual({ claims, is: 'a program' }),
);
