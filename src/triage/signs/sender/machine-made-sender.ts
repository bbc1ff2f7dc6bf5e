import { randomWordIn } from '../../machine-made.ts';
import { inSenders, type Sender } from '../../senders.ts';
import { type Rule, WEIGHT } from '../rule.ts';

/** Mail services number their senders too: after a `+`, or in hexadecimal. */
const SERVICES_TAG = /[+=].*|(?<![a-z])[\da-f]{8,}(?![a-z])/gi;
/** A name and a serial number, which no birth year explains. */
const SERIAL_NUMBER = /^[a-z._-]{3,}\d{5,}$/i;
const MAX_LABELS = 6;

function isMachineMade({ localPart, host }: Sender): boolean {
  const name = localPart.replace(SERVICES_TAG, '');
  if (SERIAL_NUMBER.test(name) || host.split('.').length > MAX_LABELS) return true;
  return !!randomWordIn(name) || !!randomWordIn(host.replace(/xn--[\w-]+/g, ''));
}

/** Spammers make a new address for each run, since the last one is blocked. */
export const machineMadeSender: Rule<string> = {
  name: 'machine-made-sender',
  weight: WEIGHT.moderate,

  find: inSenders((sender) => isMachineMade(sender) && sender.address),

  describe: (address, quote) => `The sender’s address looks made by a machine: ${quote(address)}`,
};
