import type { JsonObject } from '../iroh/json.ts';
import { FIELDS } from './config.ts';

/** An unknown key of config.json, and the field that it seems to stand for. */
export interface NearMiss {
  key: string;
  field: string;
}

/** Words that people put around a field's name, and that do not change what it means. */
const FILLERS = /^(the|our|my|is|use|iroh|xdr|cisco|oauth2?|default|list|names?|e?mail)$/;

/** Words that make a key a remark about a field, or a value kept for later. */
const REMARKS = /^(comments?|notes?|help|docs?|description|example|old|previous)$/;

/** A key that begins like this is a comment, or a field that was commented out. */
const COMMENT_MARK = /^[_#/$]/;

/** Too general to be a slip when the field itself is there. */
const OTHER_NAMES: Record<string, RegExp> = {
  irohUrl: /^(iroh|xdr|base|api)+(ur[il]|host|origin)$/,
  clientId: /^(client|appid)$/,
  sandbox: /^sandboxed$/,
};

/** What people call the domains that are theirs. */
const OURS = /^(own|owned|our|my|internal|org|organi[sz]ation|company|corp|corporate)$/;

/** Names that are spelled almost like a field, and mean something else. */
const LOOK_ALIKES = /^(legion|scores|slopes|knowndomains)$/;

/** From this length on, two typing errors still leave a name that means nothing else. */
const LONG_NAME = 9;

const wordsOf = (key: string): string[] =>
  key
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/**
 * A typing error is a letter added, dropped, replaced or swapped with the next. fastest-levenshtein counts a swap as
 * two, and is bundled into the mail's script, which a look at config.json should not fetch.
 */
function isWithin(errors: number, typed: string, name: string): boolean {
  if (typed === name) return true;
  const from = (left: number, inTyped: number, inName: number) =>
    isWithin(left, typed.slice(inTyped), name.slice(inName));
  if (typed[0] === name[0]) return from(errors, 1, 1);
  if (!errors) return false;
  const left = errors - 1;
  const isSwap = typed[0] === name[1] && typed[1] === name[0];
  return from(left, 1, 0) || from(left, 0, 1) || from(left, 1, 1) || (isSwap && from(left, 2, 2));
}

const isMisspelling = (typed: string, field: string) =>
  isWithin(field.length >= LONG_NAME ? 2 : 1, typed, field.toLowerCase());

/** Such as `ourOwnDomains` or `internalHosts`. */
function namesOurDomains(words: string[]): boolean {
  const isDomains = (word: string) => /^(domain|hosts)$/.test(word) || isMisspelling(word, 'domains');
  return words.some((word) => OURS.test(word)) && words.some(isDomains);
}

function isOtherName(words: string[], field: string): boolean {
  const bare = words.filter((word) => !FILLERS.test(word)).join('');
  if (field === 'ownDomains') return bare === 'domains' || namesOurDomains(words);
  return OTHER_NAMES[field]?.test(words.join('')) || isMisspelling(bare, field);
}

/** `region` and `irohUrl` stand in for each other. */
const isSet = (config: JsonObject, field: string) =>
  field === 'region' || field === 'irohUrl' ? !!(config.region || config.irohUrl) : !!config[field];

function standsFor(key: string, field: string, config: JsonObject): boolean {
  const words = wordsOf(key);
  const letters = words.join('');
  if (LOOK_ALIKES.test(letters) || words.some((word) => REMARKS.test(word))) return false;
  const isMisspelled = isMisspelling(letters, field);
  if (!isSet(config, field)) return isMisspelled || isOtherName(words, field);
  if (COMMENT_MARK.test(key)) return false;
  // The names in a second list would be sent to modules, whatever the first one holds.
  return isMisspelled || (field === 'ownDomains' && namesOurDomains(words));
}

/** Guesses which unknown keys were meant as fields. The user's own keys, such as `comment`, are left out. */
export function findNearMisses(config: JsonObject): NearMiss[] {
  return Object.keys(config)
    .filter((key) => !FIELDS.includes(key))
    .flatMap((key) => {
      const field = FIELDS.find((candidate) => standsFor(key, candidate, config));
      return field ? [{ key, field }] : [];
    });
}
