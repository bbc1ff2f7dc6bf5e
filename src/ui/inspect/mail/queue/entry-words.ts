import { inFigures, listed } from '../../../../observables/words.ts';
import { revealed } from '../../../../text/reveal.ts';
import type { Person } from '../../../../triage/campaign/audience.ts';
import { leadingSigns } from '../../../../triage/leading-signs.ts';
import { isOurForward } from '../../../../triage/mails.ts';
import { mailIdOf } from '../../../../triage/queue.ts';
import { describeSign } from '../../../../triage/signs/signs.ts';
import type { MailWithSigns } from '../../../../triage/triage.ts';
import { describeMailbox } from '../../../../triage/words.ts';

/** Gives `Open`, `Malicious`, `Spam`, `Harmless` or `Simulation`. */
export type ResolutionOf = (mailId: string) => string;

const OPEN = 'Open';

/** Of a colleague's inline forward, the sender that it quotes. */
const sendersIn = ({ mail }: MailWithSigns) =>
  isOurForward(mail) ? (mail.quotedSenders?.slice(0, 1) ?? []) : mail.from;

const asSender = (texts: string[]) => revealed(listed(texts.filter(Boolean), 2)) || '(no sender)';

export const senderOf = (one: MailWithSigns) => asSender(sendersIn(one).map(describeMailbox));

/** For a line that is cut short, where a long display name would hide the address. */
export const addressOf = (one: MailWithSigns) =>
  asSender(sendersIn(one).map(({ address }) => describeMailbox({ address })));

export function leadingSignOf(one: MailWithSigns): string | undefined {
  const [sign] = leadingSigns(one, 1);
  return sign && describeSign(sign, revealed);
}

export function describePeople(people: Person[]): string {
  const addresses = people.map(({ address }) => revealed(address));
  return addresses.length ? `To ${listed(addresses, 2)}` : 'No recipient named';
}

export const countResolved = (mails: MailWithSigns[], resolutionOf: ResolutionOf) =>
  mails.filter((one) => resolutionOf(mailIdOf(one)) !== OPEN).length;

/** The resolution that the mails share, or else how they differ. */
export function describeResolutions(mails: MailWithSigns[], resolutionOf: ResolutionOf): string {
  const [first = OPEN, ...others] = new Set(mails.map((one) => resolutionOf(mailIdOf(one))));
  if (!others.length) return first;
  const open = mails.length - countResolved(mails, resolutionOf);
  return open ? `${inFigures(open)} open` : 'Mixed';
}
