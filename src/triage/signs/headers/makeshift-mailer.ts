import { headerValue } from '../../headers.ts';
import { headerOf, isOurForward, type Mail } from '../../mails.ts';
import { isBounce } from '../../standing.ts';
import { type Found, type Rule, WEIGHT } from '../rule.ts';

/** Old spam tools still pose as these. */
const LONG_GONE = /Outlook Express [\d.]{1,20}|CDO for Windows 2000/i;
const WEB_SERVERS_ACCOUNT = /^(?:root|www-data|apache|nobody)@/i;
/** What Gmail and Microsoft write where the sender wrote none. */
const ID_ADDED = /SMTPIN_ADDED_MISSING|\.prod\.protection\.outlook\.com>/i;
const FIRST_YEAR_WITHOUT = 2015;

type Trace = { kind: 'old program' | 'system account'; text: string } | { kind: 'no id' };

function traceIn(mail: Mail): Found<Trace> | undefined {
  const program = LONG_GONE.exec(headerValue(mail, 'x-mailer') ?? '')?.[0];
  if (program && new Date(mail.date ?? '').getFullYear() >= FIRST_YEAR_WITHOUT) {
    return {
      evidence: { kind: 'old program', text: program },
      location: headerOf(mail, 'X-Mailer'),
      weight: WEIGHT.moderate,
    };
  }
  const bounces = mail.returnPath[0];
  if (bounces?.differs && WEB_SERVERS_ACCOUNT.test(bounces.address)) {
    return {
      evidence: { kind: 'system account', text: bounces.address },
      location: headerOf(mail, 'Return-Path'),
    };
  }
  const hasNoId = !mail.messageId || ID_ADDED.test(mail.messageId);
  return hasNoId && mail.date
    ? { evidence: { kind: 'no id' }, location: headerOf(mail, 'Message-ID') }
    : undefined;
}

/** Neither a mail program nor a mail service sent it, but a script. */
export const makeshiftMailer: Rule<Trace> = {
  name: 'makeshift-mailer',
  weight: WEIGHT.weak,

  find(mail) {
    const trace =
      mail.relays.length > 0 && !mail.ours && !isOurForward(mail) && !isBounce(mail) && traceIn(mail);
    return trace ? [trace] : [];
  },

  describe(trace, quote) {
    if (trace.kind === 'no id') return 'Its sender gave it no Message-ID, as every mail program does';
    return trace.kind === 'old program'
      ? `It claims to be written with ${quote(trace.text)}, which is long out of use`
      : `It was sent by a server’s system account, ${quote(trace.text)}`;
  },
};
