import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** A false supplier or employee has the next payment sent elsewhere. Even the honest request is checked by phone. */
export const newBankDetails = lureRule({
  name: 'new-bank-details',
  says: 'It asks for money to go to a new account',
  weights: [WEIGHT.strong, WEIGHT.decisive],
  phrases: `
    change|update|changed|updated|switch my|our direct-deposit|bank*, our|my new|updated bank* account|details|information
    our|my bank* details|account|information … changed|updated, remit|pay|send|transfer … to the|our new bank-account|account-below
    neue|geänderte bankverbindung, bankverbindung … geändert, nouvelles coordonnées bancaires, nouveau rib, nueva cuenta bancaria
  `,
});
