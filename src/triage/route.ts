import type { Relay } from '../documents/mail-facts.ts';
import { formatDuration } from '../observables/duration.ts';
import { formatUtc } from '../observables/times.ts';
import type { Quote } from '../text/reveal.ts';
import type { Mail } from './mails.ts';
import { isOurForward } from './mails.ts';

function describePeer({ from, claimed }: Relay, quote: Quote): string {
  const claim = claimed && `claimed to be ${quote(claimed)}`;
  if (!from) return claim ? `No address recorded, ${claim}` : '';
  return claim ? `${quote(from)}, which ${claim}` : quote(from);
}

const describeSighting = ({ by, time }: Relay, quote: Quote) =>
  `Seen by ${by ? quote(by) : 'an unnamed server'}, ${formatUtc(time)}`;

/** Where the mail came in, and where it reached a gateway before that. */
export function describeOrigins(mail: Mail, quote: Quote) {
  const { relays, isIncomplete, enclosedBy } = mail;
  if (isIncomplete || !relays.length) return [];
  const label = isOurForward(mail) ? 'Forwarder’s origin' : 'Origin';
  const hearsay = enclosedBy ? ', by the word of whoever attached this mail' : '';
  const origin = relays.find(({ role }) => role === 'origin');
  if (!origin)
    return isOurForward(mail) ? [] : [{ label, text: `No hop from outside is recorded${hearsay}` }];
  const lines = [
    { label, text: describePeer(origin, quote), remark: `${describeSighting(origin, quote)}${hearsay}.` },
  ];
  const earlier = relays.find(({ role }) => role === 'before gateway');
  if (earlier) {
    const remark = `${describeSighting(earlier, quote)}. This is the origin if the one above is our gateway. A sender can forge it.`;
    lines.push({ label: 'Before that', text: describePeer(earlier, quote), remark });
  }
  return lines;
}

function describeDelay(time?: number, before?: number): string | undefined {
  if (!time || !before) return undefined;
  return time < before
    ? `${formatDuration(before - time)} earlier: the clocks differ`
    : `after ${formatDuration(time - before)}`;
}

/** From the sender to the recipient. */
export function describeRelays({ relays, isIncomplete }: Mail, quote: Quote) {
  const origin = relays.findIndex(({ role }) => role === 'origin');
  return relays.map((relay, index) => {
    const standing = index === origin ? 'the origin' : 'before the origin, so it can be forged';
    const remarks = [
      !isIncomplete && formatUtc(relay.time),
      describeDelay(relay.time, relays[index - 1]?.time),
      index <= origin && standing,
    ];
    return {
      text: [describePeer(relay, quote), relay.by && quote(relay.by)].filter(Boolean).join(' → '),
      remark: remarks.filter(Boolean).join(', '),
    };
  });
}
