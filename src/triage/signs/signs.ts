import type { Quote } from '../../text/reveal.ts';
import type { Mail } from '../mails.ts';
import { disguisedFile } from './disguised-file.ts';
import { failedAuthentication } from './failed-authentication.ts';
import { misleadingLink } from './misleading-link.ts';
import type { Rule, Sign } from './rule.ts';
import { severalSenders } from './several-senders.ts';
import { spoofedName } from './spoofed-name.ts';

/** Signs of equal weight are shown in this order. */
export const RULES: Rule[] = [
  failedAuthentication,
  severalSenders,
  spoofedName,
  misleadingLink,
  disguisedFile,
];

const signsByRule = (rule: Rule, mail: Mail): Sign[] =>
  rule.find(mail).map((found) => ({ ...found, rule: rule.name, weight: found.weight ?? rule.weight }));

/** Returns the warning signs of one mail, strongest first. */
export const signsOf = (mail: Mail): Sign[] =>
  RULES.flatMap((rule) => signsByRule(rule, mail)).sort((one, other) => other.weight - one.weight);

export const describeSign = ({ rule, evidence }: Sign, quote: Quote): string =>
  RULES.find(({ name }) => name === rule)?.describe(evidence, quote) ?? rule;
