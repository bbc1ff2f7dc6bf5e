import type { Mail } from './mails.ts';
import { oncePerMail } from './once-per-mail.ts';

const domainsOf = oncePerMail(({ content }) => new Map(content?.domains));

/** The registrable domain of a sender's or a link's host; nothing for a name under no ending that exists. */
export const domainOf = (mail: Mail, host: string) => domainsOf(mail).get(host);

/** `example` of `example.co.uk`. */
export const firstLabel = (domain: string) => domain.split('.')[0] ?? '';

/** Under an ending, and not under a service's domain as `example.sharepoint.com` is. */
export const isRegistered = (domain: string) => /^[^.]+\.(?:[a-z]{2,3}\.[a-z]{2}|[^.]+)$/.test(domain);
