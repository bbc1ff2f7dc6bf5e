import type { MailFacts } from './mail-facts.ts';
import { type FileFacts, type Part, walk } from './part.ts';

export interface MailInDocument extends MailFacts {
  place: string;
  attachments: FileFacts[];
}

/** Every mail, forwarded ones included. */
export const mailsIn = (documents: Part[]): MailInDocument[] =>
  documents
    .flatMap((document) => [...walk(document)])
    .flatMap(({ part: { mail, children }, place }) => {
      const attachments = children.flatMap(({ file }) => (file?.listed ? file : []));
      return mail ? { ...mail, place, attachments } : [];
    });
