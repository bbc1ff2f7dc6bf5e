import type { Mail } from './mails.ts';

/** The headers in which a sender's blind copy, a redirect or the delivering server names a recipient, with their folded lines. */
const RECIPIENT_HEADER =
  /^(?:bcc|resent-(?:to|cc|bcc)|original-recipient|(?:x-)?(?:delivered|envelope|original|apparently|forwarded|rcpt)-to):.*(?:\r?\n[ \t].*)*/gim;

const RECEIVED_HEADER = /^received:.*(?:\r?\n[ \t].*)*/gim;

/** RFC 5321 §4.4. */
const FOR_CLAUSE = /\sfor\s{1,20}(\S{1,320})/i;

const BETWEEN_ADDRESSES = /[\s<>(),;:"]/;

/** The recipients that To and Cc need not name. Phishing is often sent by blind copy. */
export function envelopeRecipientsOf({ text }: Mail): string[] {
  const headers = text?.headers ?? '';
  const forClauses = (headers.match(RECEIVED_HEADER) ?? []).map(
    (header) => FOR_CLAUSE.exec(header)?.[1] ?? '',
  );
  return [...(headers.match(RECIPIENT_HEADER) ?? []), ...forClauses]
    .flatMap((value) => value.split(BETWEEN_ADDRESSES))
    .filter((word) => word.includes('@'));
}
