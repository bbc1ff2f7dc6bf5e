import type { Mail } from './mails.ts';
import { oncePerMail } from './once-per-mail.ts';
import { openingOf, shownTextOf } from './wording/mail-wording.ts';

const BETWEEN = String.raw`[^\p{L}\p{N}:/,$€£]{0,5}`;
/** Fraud writes O for 0 and I for 1, and any signs between, to get past filters. */
const DIGIT = '[0-9OIl]';
const NORTH_AMERICAN = String.raw`(?:\+?[1I]${BETWEEN})?\(?[2-9]${DIGIT}{2}${BETWEEN}${DIGIT}{3}${BETWEEN}${DIGIT}{4}`;
const INTERNATIONAL = String.raw`(?:\+|\(?0)\d(?:[ ().-]{0,3}\d){7,13}`;
const PHONE_NUMBER = new RegExp(
  String.raw`(?<![\w#/-])(?:${INTERNATIONAL}|${NORTH_AMERICAN})(?![\w-])`,
  'gu',
);

const ASKS_TO_CALL =
  /\b(?:call|dial|ring|phone|tel|contact|reach|help ?(?:line|desk)|hotline|toll.free|support|care|anruf|rufen|telefon|appel|llam|lig[au])/i;
/** How far before a number the words that ask for a call may stand. */
const LEAD = 120;
/** Unless "call" stands right before it, this is an order's number. */
const REFERENCE =
  /(?:order|invoice|transaction|account|reference|customer|product|id)(?: (?:no|number|id))?\W{0,4}$/i;

/** The first number that the text asks its reader to ring. */
export const phoneNumberOf = oncePerMail((mail): string | undefined => {
  const text = openingOf(mail);
  for (const { 0: number, index } of text.matchAll(PHONE_NUMBER)) {
    const lead = text.slice(Math.max(0, index - LEAD), index);
    if (ASKS_TO_CALL.test(lead) && !REFERENCE.test(lead)) return number;
  }
  return undefined;
});

const BASE58 = '[1-9A-HJ-NP-Za-km-z]';
const WALLETS = {
  bitcoin: `[13]${BASE58}{25,34}`,
  segwit: '(?:bc1|ltc1)[02-9ac-hj-np-z]{25,60}',
  ethereum: '0x[0-9a-fA-F]{40}',
  litecoinOrTron: `[LMT]${BASE58}{33}`,
  monero: `[48]${BASE58}{94}`,
};
/** Not a piece of a link. */
const WALLET = new RegExp(
  String.raw`(?<![\w/=.%+-])(?:${Object.values(WALLETS).join('|')})(?![\w/=%+-])`,
  'g',
);
const NAMES_A_COIN = /bitcoin|btc|ethereum|\beth\b|usdt|litecoin|ltc|monero|xmr|wallet|crypto|krypto/i;
const MAX_WALLETS = 5;

/** Any token can have a wallet's form, so the text must speak of coins too. */
export function walletsOf(mail: Mail): string[] {
  const text = `${shownTextOf(mail)} ${openingOf(mail)}`;
  if (!NAMES_A_COIN.test(text)) return [];
  const isHash = (word: string) => /^[\da-f]+$/.test(word);
  return [...new Set(text.match(WALLET))].filter((word) => !isHash(word)).slice(0, MAX_WALLETS);
}
