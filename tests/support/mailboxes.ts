import { mailWith } from './documents.ts';

/** Its link tells it apart: `https://mail7.example.net/`. */
export const numberedMail = (number, files = {}) =>
  mailWith(files, {
    headers: `From: sender@example.org\nMessage-ID: <${number}@example.org>\nSubject: Sample ${number}`,
    html: `https://mail${number}.example.net/`,
  });

export const numberedMails = (count) => Array.from({ length: count }, (_, index) => numberedMail(index + 1));

export const mboxOf = (mails) =>
  mails.map((mail) => `From sender@example.org Mon Jan  1 10:00:00 2024\n${mail}\n`).join('');

/** By name: `1.eml`, `2.eml` and so on. */
export const asMailFiles = (mails, nameOf = (number) => `${number}.eml`) =>
  Object.fromEntries(mails.map((mail, index) => [nameOf(index + 1), mail]));
