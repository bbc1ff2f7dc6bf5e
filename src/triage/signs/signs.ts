import type { Quote } from '../../text/reveal.ts';
import type { Mail } from '../mails.ts';
import { disguisedFile } from './disguised-file.ts';
import { failedAuthentication } from './failed-authentication.ts';
import { misleadingLink } from './misleading-link.ts';
import type { Rule, Sign } from './rule.ts';
import { severalSenders } from './several-senders.ts';
import { spoofedName } from './spoofed-name.ts';

/** In the order that their signs are shown. */
const RULES: Rule[] = [failedAuthentication, severalSenders, spoofedName, misleadingLink, disguisedFile];

/** Returns the warning signs of one mail. None of them is a verdict. */
export const signsOf = (mail: Mail): Sign[] =>
  RULES.flatMap((rule) => rule.find(mail).map((found) => ({ ...found, rule: rule.name })));

export const describeSign = ({ rule, evidence }: Sign, quote: Quote): string =>
  RULES.find(({ name }) => name === rule)?.describe(evidence, quote) ?? rule;
