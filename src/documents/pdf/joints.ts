import { hasWellKnownEnding, isIpv4 } from '../../observables/grammar.ts';
import { refang } from '../../observables/refang.ts';
import { isHost, suffixOf } from '../public-suffixes.ts';
import type { Margin } from './layout.ts';

/** Whether the last word of a line and the first of the next are one value. */
export type Joint =
  | 'joined'
  | 'apart'
  | 'unsure'
  /** One value, but the hyphen between them may be the typesetter's. */
  | 'hyphenated';

export interface Break extends Margin {
  head: string;
  tail: string;
  /** The head has its line, or its cell, to itself. */
  headAlone: boolean;
  tailAlone: boolean;
  /** The targets of the page's own links. */
  links: string[];
  /** The document breaks ordinary words with hyphens. */
  hyphenates: boolean;
}

const COMMON_WORD =
  /^(?:a|about|after|also|an|and|are|as|at|be|but|by|can|for|from|had|has|have|here|how|if|in|into|is|it|its|last|may|no|not|now|of|on|or|over|port|so|than|that|the|then|these|this|to|us|used|using|via|was|we|were|when|where|which|while|will|with)$/i;
const FILE_ENDING =
  /\.(?:exe|dll|sys|bat|tmp|dat|bin|txt|log|ini|pdf|docx?|xlsx?|jpe?g|gif|png|html?|php|aspx?|jsp?|cgi|xml|rar|zip|swf|jar)$/i;
const SCHEME = /^(?:https?|ftps?):/i;
const STARTS_VALUE = /^(?:(?:https?|ftps?):|www\.|[\da-f]{32}|\d{1,4}[/.-]\d\d?[/.-]\d)/i;

/** The value in a word, without a label or the punctuation around it. */
const valueIn = (word: string) =>
  refang(word)
    .replace(/^.*?(?=(?:https?|ftps?):)|^(?:[a-z\d-]+[:=](?!\/))?["'([<]*(?:\*\.)?/i, '')
    .replace(/["')\]>,;]+\.?$/, '');

const hostIn = (value: string) => /^(?:\w+:\/\/)?(?:[^/@]*@)?([^/:?#]*)/.exec(value)?.[1] ?? '';

const hasPath = (value: string) => /^[^/?#]+[/?#]/.test(value.replace(/^\w+:\/\/?/, ''));

const isUrl = (value: string) => hasPath(value) && (SCHEME.test(value) || isHost(hostIn(value)));

const comparable = (url: string) => url.replace(/^(?:https?:\/\/|mailto:)|[./]+$/gi, '').toLowerCase();

function addressJoint(head: string, tail: string, { room, headAlone, tailAlone }: Break): Joint | undefined {
  const first = /(?<![\w.])[\d.]+$/.exec(head)?.[0];
  const second = /^[\d.]*\d(?![\d.]*[a-z%])/i.exec(tail)?.[0];
  if (!first || !second || !isIpv4(first + second)) return undefined;
  if (!isIpv4(first)) {
    // A table of contents has `1.1.` above `1.2.`.
    const isNumbering = tail.endsWith('.') && head.endsWith('.') && headAlone;
    return first.includes('.') && !isIpv4(second) && !isNumbering ? 'joined' : 'apart';
  }
  // Only a narrow cell breaks an address before its last digit; in prose, a number has followed it.
  const endsValue = tail === second || /^\d+[:/]/.test(tail);
  return headAlone && endsValue && room < 2 && (tailAlone || tail !== second) ? 'unsure' : 'apart';
}

function pathJoint(head: string, tail: string, { room, confirmed, tailAlone }: Break): Joint {
  if (/[?&=%]$|%\w$/.test(head) && !(head.endsWith('=') && COMMON_WORD.test(tail))) {
    return /[=?]$/.test(head) && room > tail.length ? 'apart' : 'joined';
  }
  if (STARTS_VALUE.test(tail) && !/[-_]$/.test(head)) {
    const mayBeSegment = /^[\da-f]{32}|^\d{4}\/\d\d\/\d\d\/\w/i.test(tail) && !FILE_ENDING.test(head);
    const hadToWrap = room < tail.length && (confirmed || (tailAlone && head.endsWith('/')));
    return mayBeSegment && hadToWrap ? 'unsure' : 'apart';
  }
  if (/[-_]$/.test(head)) return 'joined';
  const bare = tail.replace(/[.:!?]$/, '');
  if (head.endsWith('.')) {
    if (FILE_ENDING.test(`.${bare.replace(/[?#].*/, '')}`) && /^[a-z]/.test(bare)) return 'joined';
    if (!/^[a-z\d].*[/?=]/.test(bare) || room > tail.length) return 'apart';
  }
  if (isHost(hostIn(bare)) && !FILE_ENDING.test(bare)) return 'apart';
  // A line may break after a slash or hyphen, so only that much had to fit.
  const unbreakable = /^[^/-]*./.exec(tail)?.[0].length ?? 0;
  const isTight = room < 2.5;
  if (!isTight && !(/[/.]$/.test(head) && room < Math.max(unbreakable, bare.length) + 1)) {
    return /^[?&=#]\w|^\.\w{2,4}$/.test(bare) && room < tail.length + 1 ? 'joined' : 'apart';
  }
  if (!/[\p{L}\d]/u.test(bare) || /^\(|^\[?\d{1,3}[\].)]|^\d{1,3}(?:\/\d+)?$/.test(tail)) {
    return isTight && confirmed && tailAlone && /^\d+$/.test(tail) ? 'unsure' : 'apart';
  }
  if (/^[?&=#]|^\.\w|\w[/?&=]|[_%]|-.*-/.test(bare) && !/^and\/or$/.test(bare)) return 'joined';
  if (/^\/|\.\w|\d|-/.test(bare)) return confirmed || head.endsWith('/') ? 'joined' : 'unsure';
  if (FILE_ENDING.test(head + bare) && !FILE_ENDING.test(head)) return 'joined';
  const isProse = COMMON_WORD.test(bare) || /^\p{Lu}\p{Ll}+$/u.test(bare) || tail.endsWith(':');
  if (FILE_ENDING.test(head) || (isProse && !(tailAlone && confirmed))) return 'apart';
  return confirmed || tailAlone ? 'unsure' : 'apart';
}

/** The line ends in a full stop, which may also be a sentence's. */
function dotJoint(head: string, tail: string, { room }: Break): Joint {
  const [before, after] = [hostIn(head).slice(0, -1), hostIn(tail).replace(/\.$/, '')];
  if (/^\p{Lu}/u.test(tail) && /\p{Ll}/u.test(head + tail)) return 'apart';
  if (isHost(before) && !/^(?:www|ftp)\.\w+$/.test(before)) {
    const isLongerSuffix = suffixOf(`${before}.${after}`).includes('.') && !after.includes('.');
    const endsName = !after.includes('.') && hasWellKnownEnding(`.${after}`);
    if (endsName || (isLongerSuffix && !COMMON_WORD.test(after))) return 'joined';
    return hasWellKnownEnding(before) || isIpv4(before) || !isHost(after) || room > tail.length
      ? 'apart'
      : 'unsure';
  }
  const looksLikeName =
    /^\w+:\/\/|@|^www\b/.test(head) || (/\w\w[.\d-]\w/.test(before) && !FILE_ENDING.test(before));
  if (COMMON_WORD.test(after) && !hasPath(tail)) return /:\/\/|@|^www\./.test(head) ? 'unsure' : 'apart';
  if (looksLikeName) return 'joined';
  const isEnding = !isHost(after) && (hasWellKnownEnding(`.${after}`) || hasPath(tail));
  if (isEnding) return room < tail.length + 8 ? 'joined' : 'apart';
  return room < tail.length + 1 && /^[a-z]{2,}$/.test(before) ? 'unsure' : 'apart';
}

function hyphenJoint(head: string, tail: string, { hyphenates }: Break): Joint {
  if (head.startsWith('-')) return 'apart';
  return hyphenates && /[a-z]{2}-$/i.test(head) && /^[a-z]{2}/.test(tail) ? 'hyphenated' : 'joined';
}

function nameJoint(head: string, tail: string, at: Break): Joint {
  if (STARTS_VALUE.test(tail) && !/(?:\/\/|@|-)$/.test(head)) return 'apart';
  if (isHost(hostIn(head)) && /^[/:?][\w/]/.test(tail)) {
    if (at.room > tail.length) return 'apart';
    return SCHEME.test(head) ? 'joined' : 'unsure';
  }
  const host = hostIn(head + tail).replace(/\.$/, '');
  const goesOn = at.tailAlone && at.room < 2.5 && /^[\w.-]+$/.test(tail) && /:\/\/|\w\.\w|\w-$/.test(head);
  if (!isHost(host)) return goesOn && /[-.]$/.test(tail) && !/^[a-z]+\.$/i.test(tail) ? 'joined' : 'apart';
  if (/\w-$/.test(head)) return hyphenJoint(head, tail, at);
  if (/(?:\/\/|:\/|@)$/.test(head)) return 'joined';
  if (/^[.@]\w/.test(tail)) {
    if (COMMON_WORD.test(head)) return 'apart';
    return at.headAlone || /[^a-z]/i.test(head) ? 'joined' : 'unsure';
  }
  if (head.endsWith('.')) return dotJoint(head, tail, at);
  if (/^-\w/.test(tail) && at.room < tail.length) return 'unsure';

  // What is left is a break inside a label, which only a word too long for its line gets.
  if (at.room >= 2 || /:\d*$/.test(head) || !/^[a-z\d]/.test(tail)) return 'apart';
  const isWhole = isHost(hostIn(head)) || FILE_ENDING.test(head);
  if (!isWhole && /:\/\/|@|^www\./.test(head)) return 'joined';
  const second = hostIn(tail).replace(/\.$/, '');
  if (!second.includes('.')) {
    if (COMMON_WORD.test(second) && !at.tailAlone) return 'apart';
    return hasWellKnownEnding(host) || !isWhole ? 'joined' : 'unsure';
  }
  return !isWhole &&
    at.headAlone &&
    /^[a-z\d][a-z\d.-]{7,}$/.test(head) &&
    !/^[\d.-]+$|^[\da-f]{32,}$/.test(head)
    ? 'unsure'
    : 'apart';
}

function byGrammar(head: string, tail: string, at: Break): Joint {
  if (isUrl(head)) return pathJoint(head, tail, at);
  if (/^h..ps?:?\/?$/i.test(head)) return /^[:/]/.test(tail) ? 'joined' : 'apart';
  return addressJoint(head, tail, at) ?? nameJoint(head, tail, at);
}

/** Half of a defanged dot, or a whole one, at the break: nobody defangs the end of a sentence. */
const TORN_DEFANG = /\w(?:[[(](?:\.|dot|:|@)[\])]?|\[)\n[\w/.\]]|\w\n\[(?:\.|dot|:|@)\]/i;

/** Judges one line break from the page's own links, the room left on the line, and the value's grammar. */
export function jointOf(at: Break): Joint {
  if (TORN_DEFANG.test(`${at.head}\n${at.tail}`) && refang(at.head + at.tail) !== at.head + at.tail)
    return 'joined';
  if (/[,;)\]>"”]$/.test(at.head) && !/\[\.\]$/.test(at.head)) return 'apart';
  const head = valueIn(at.head);
  const tail = refang(at.tail).replace(/["')\]>,;]+\.?$|[—–].*/, '');
  if (!head || !tail || !/[.:@/-]|^h..ps?$/.test(head + tail)) return 'apart';
  if (SCHEME.test(tail) && !head.endsWith('=')) return 'apart';
  const [first, whole] = [comparable(head), comparable(head + tail)];
  const targets = at.links.map(comparable);
  if (first && whole !== first && whole.includes('.') && targets.some((target) => target.startsWith(whole)))
    return 'joined';
  const joint = byGrammar(head, tail, at);
  // A word processor may link the first half of a torn URL alone, so a link only settles a doubt.
  return joint === 'unsure' && targets.includes(first) ? 'apart' : joint;
}
