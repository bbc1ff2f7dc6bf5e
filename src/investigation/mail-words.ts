import type { Mailbox, MailFacts } from '../documents/mail-facts.ts';
import { revealed } from '../documents/part.ts';
import { hostOf } from '../observables/grammar.ts';
import { bothForms } from '../observables/host-forms.ts';

export function describeMailbox({ name, address }: Mailbox): string {
  const forms = bothForms(hostOf({ type: 'email', value: address }));
  const written = name ? `${name} <${address}>` : address;
  return revealed(forms ? `${written} (${forms})` : written);
}

export const describeHost = (host: string) => bothForms(host) ?? host;

export const AUTHENTICATION_METHODS = ['spf', 'dkim', 'dmarc'] as const;

export const describeOutcomes = (outcomes: string[]) => outcomes.join(', ') || 'not recorded';

export const describeRelay = ({ from, by }: MailFacts['relays'][number]) =>
  revealed([from, by].filter(Boolean).join(' → '));
