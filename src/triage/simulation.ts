import type { MailHeader } from '../documents/mail-headers.ts';
import { headersOf } from './headers.ts';
import type { Mail } from './mails.ts';

/** Training services set these, so that the customer's filters let their mail through. */
const MARKS = [
  /^x-phish(?:test|-crid|me|ingbox|line|ed\b|insight|threat)/i,
  /^x-.*(?:knowbe4|cofense-sim|threatsim|gophish|sosafe|hoxhunt|phriendly)/i,
  /^x-.*(?:(?:phish(?:ing)?|attack)-?sim|phishing-?(?:test|training))/i,
];

const isMark = ({ key, value }: MailHeader) =>
  MARKS.some((mark) => mark.test(key)) || (key === 'x-mailer' && /^gophish/i.test(value));

/** The name of a header that marks a mail as a phishing simulation. Anyone can write one, so it excuses nothing. */
export const simulationHeaderOf = (mail: Mail) => headersOf(mail).find(isMark)?.originalKey;
