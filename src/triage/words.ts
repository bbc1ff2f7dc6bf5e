import type { Mailbox } from '../documents/mail-facts.ts';
import { hostOfAddress } from '../text/grammar.ts';
import { bothForms } from '../text/host-forms.ts';

export const describeHost = (host: string) => bothForms(host) ?? host;

export function describeMailbox({ name, address }: Mailbox): string {
  if (!address) return name ?? '';
  const forms = bothForms(hostOfAddress(address));
  const written = name ? `${name} <${address}>` : address;
  return forms ? `${written} (${forms})` : written;
}
