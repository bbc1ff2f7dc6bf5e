import type { Usage } from '../usage.ts';

/** For all the mails of one case, whichever files they came in. */
export type MailboxLimits = Required<Omit<Usage, 'text'>>;

/** An ordinary mail has 40 kB, 17 kB of text and a body of 35 kB, so only the first two stop real mail. */
export const MAILBOX_LIMITS: MailboxLimits = {
  mails: 2000,
  mailBytes: 200_000_000,
  mailText: 100_000_000,
  unpacked: 1_000_000_000,
  kept: 250_000_000,
  previewBodies: 100_000_000,
  previewFiles: 40_000_000,
};

export const inMegabytes = (bytes: number) => `${(bytes / 1e6).toLocaleString('en')} MB`;

/** What a mail costs is known only once it is read, so the mail that reaches one of these is the last. */
export function limitReached(used: Usage, limits: MailboxLimits): string | undefined {
  const { mailText = 0, kept = 0 } = used;
  if (mailText >= limits.mailText) return `${inMegabytes(limits.mailText)} of text in mails`;
  if (kept >= limits.kept) return `${inMegabytes(limits.kept)} kept of mails`;
  return undefined;
}

/** The limit, if any, that keeps one more mail of this size from being read. */
export function limitAgainst(size: number, used: Usage, limits: MailboxLimits): string | undefined {
  const { mails = 0, mailBytes = 0, unpacked = 0 } = used;
  if (mails >= limits.mails) return `${limits.mails.toLocaleString('en')} mails`;
  if (mailBytes + size > limits.mailBytes) return `${inMegabytes(limits.mailBytes)} of mail`;
  if (unpacked >= limits.unpacked) return `${inMegabytes(limits.unpacked)} unpacked from mails`;
  return limitReached(used, limits);
}
