const MAIL_FILE_NAME = /\.(?:emlx?|msg)$/i;

export const isMailFile = (name: string, type?: string) =>
  type === 'message/rfc822' || MAIL_FILE_NAME.test(name);

/** A busy worker takes about 90 MB. With four, 1,000 mails take the tab to over 800 MB. */
const MAX_WORKERS = 2;
/** Fewer mails are read sooner than another worker starts. */
const MIN_MAILS_TO_SHARE = 20;

export const isWorthSharing = (mails: number) => mails >= MIN_MAILS_TO_SHARE;

/** How many workers read mails side by side. */
export const workerCount = () => Math.min(globalThis.navigator?.hardwareConcurrency ?? 1, MAX_WORKERS);
