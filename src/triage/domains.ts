import type { Mail } from './mails.ts';
import { oncePerMail } from './once-per-mail.ts';

const domainsOf = oncePerMail(({ content }) => new Map(content?.domains));

/** The registrable domain of a sender's or a link's host; nothing for a name under no ending that exists. */
export const domainOf = (mail: Mail, host: string) => domainsOf(mail).get(host);

/** `example` of `example.co.uk`. */
export const firstLabel = (domain: string) => domain.split('.')[0] ?? '';
