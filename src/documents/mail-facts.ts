import { hostOf } from '../observables/grammar.ts';
import { bothForms } from '../observables/host-forms.ts';
import { type Mailbox, type MailFacts, revealed } from './part.ts';

const RUNS =
  'exe|scr|com|pif|bat|cmd|jse?|vb[se]|wsf|hta|lnk|ps1|msi|jar|dll|cpl|iso|img|vhdx?|html?|svg|url|one|chm';
const LOOKS_HARMLESS = 'pdf|docx?|xlsx?|pptx?|rtf|txt|csv|jpe?g|png|gif|mp[34]|wav|zip';
const DOUBLE_ENDING = new RegExp(String.raw`\.(${LOOKS_HARMLESS})[\s_.]{0,250}\.(${RUNS})[\s.]{0,9}$`, 'i');

/** How a file's name hides its type, if it does. */
export function disguiseOf(name: string): string | undefined {
  if (/\p{Bidi_Control}/u.test(name)) {
    const ending = /\.\w+$/.exec(name.replace(/\p{Cf}/gu, ''))?.[0] ?? 'no type';
    return `The name hides its type with a right-to-left mark: it ends in ${ending}`;
  }
  const [, shown, real] = DOUBLE_ENDING.exec(name) ?? [];
  return real && `The name hides its type: it looks like .${shown}, and is .${real}`;
}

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
