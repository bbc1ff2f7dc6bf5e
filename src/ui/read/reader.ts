import { readInWorker } from '../../documents/read-in-worker.ts';
import { ReaderMissing } from '../../documents/reader.ts';
import type { ReadDocument } from '../../investigation/deps.ts';
import { createMailReader, type MailReader } from '../../investigation/mail-reader.ts';
import { InputError } from '../../text/limits.ts';

const READER_MISSING =
  'A part of the app that reads it could not be loaded. Check your network and open it again, or reload the page.';

/** Inspect reloads the page to get missing code. Here that would erase the other mails. */
const readDocument: ReadDocument = (...request) =>
  readInWorker(...request).catch((error) => {
    throw error instanceof ReaderMissing ? new InputError(READER_MISSING) : error;
  });

let reader: MailReader | undefined;

/** It outlives the page, so that a visit to another one loses nothing. */
export function openReader(ownDomains: string[]): MailReader {
  if (reader) return reader;
  reader = createMailReader(readDocument, ownDomains);
  // Nothing is stored, so the browser asks before a reload or a sign-in erases the mails.
  const askFirst = (event: Event) => event.preventDefault();
  reader.files.subscribe((files) => {
    if (files.some(({ problem }) => !problem)) addEventListener('beforeunload', askFirst);
    else removeEventListener('beforeunload', askFirst);
  });
  return reader;
}
