import type { Mailbox } from '../mail-facts.ts';
import { addressesShownIn } from './headers/mailboxes.ts';

// Mail programs quote a forwarded mail's headers in the user's language.
const FROM_WORDS =
  'from|von|de|da|van|från|fra|frá|od|lähettäjä|saatja|feladó|kimden|gönderen|de la|šalje|mittente|expeditorul|nadawca|отправитель|от|від кого|від|από|מאת|من|差出人|送信元|发件人|寄件者|寄件人|보낸 ?사람';
const FORWARD_WORDS = 'fwd?|wg|tr|rv|enc|i|vb|vl|vs|pd|doorst|fs|ilt|İlt|továbbítás|转发|轉寄|転送|전달';
const REPLY_WORDS = 're|aw|sv|antw|res|r|odp|ynt|vá|回复|回覆|答复|返信';

/** Gateways put tags such as `[External]` before it. */
const subjectBeginning = (words: string) =>
  new RegExp(String.raw`^(?:\[[^\]]{0,40}\]:? ?){0,3}(?:${words}) ?[:：]`, 'iu');

const FORWARD_SUBJECT = subjectBeginning(FORWARD_WORDS);
const REPLY_SUBJECT = subjectBeginning(REPLY_WORDS);

/** Yahoo puts it on one line with the rule before it. A text made from HTML may have stars for bold. */
const FROM_LINE = new RegExp(
  String.raw`^(?:-{3,}[^-]{1,60}-{3,} ?)?\*?(?:${FROM_WORDS}) ?[:：]\*? ?(.*)`,
  'iu',
);
const LABELLED_LINE = /^\*?[\p{L}][\p{L} ()-]{0,24}[:：]/u;
const FORWARD_RULE =
  /forwarded|weitergeleitete|transféré|réexpédié|reenviado|inoltrato|doorgestuurd|encaminhada/i;
/** Outlook for Mac has no block of headers, only `On …, "Name" <address> wrote:`. */
const ATTRIBUTION = /(?:"([^"]{1,100})" )?<[^<>\s]{3,200}>[^<>]{0,60}:$/;

/** A closing bracket that no further address follows. */
const UP_TO_LAST_BRACKET = /^.*?[>\]](?! ?"? ?[<[])/;

/** Outlook puts the name that the reader saw after the address of the service that sent it. */
const ON_BEHALF = /^ \*?on behalf of .{1,200}/i;

const LONGEST_LINE = 500;
const MOST_SENDERS = 5;
/** How many lines to either side the other quoted headers may be. */
const NEARBY = 3;

/** `Name <address>`, or Outlook's `Name [mailto:address]`. Yahoo goes on with the next header in the same line. */
function mailboxIn(text: string): Mailbox {
  const written = UP_TO_LAST_BRACKET.exec(text)?.[0] ?? text;
  // A name may show an address too.
  const address = addressesShownIn(written).at(-1) ?? '';
  const before = address ? written.split(address)[0] : written;
  const name = before?.replace(/[<[] ?(?:mailto:)?$|["*]/g, '').trim();
  const onBehalf = ON_BEHALF.exec(text.slice(written.length))?.[0] ?? '';
  return { name: `${name}${onBehalf}`.trim() || undefined, address };
}

/** A table gives a label and its value a line each, and Outlook wraps a long line before the address. */
const withNextLine = (written: string, next = '') =>
  !written || (!written.includes('@') && /^[<[]/.test(next)) ? `${written} ${next}` : written;

function linesOf(body: string): string[] {
  const withoutMargin = (line: string) => line.slice(0, LONGEST_LINE).replace(/^[\s>]+/, '');
  return body
    .split('\n')
    .map((line) => withoutMargin(line).replace(/\s+/g, ' ').trim())
    .filter(Boolean);
}

/** The senders that a forward's text quotes, outermost first. None for a reply, though it quotes in the same way. */
export function quotedSendersIn(subject: string, body: string): Mailbox[] {
  const lines = linesOf(body);
  const senders: Mailbox[] = [];
  let isForward = FORWARD_SUBJECT.test(subject);

  for (const [index, line] of lines.entries()) {
    const written = FROM_LINE.exec(line)?.[1];
    if (written === undefined) continue;
    const before = lines.slice(Math.max(0, index - NEARBY), index);
    const after = lines.slice(index + 1, index + 1 + NEARBY);
    const sender = mailboxIn(withNextLine(written, after[0]));
    const isAmongHeaders = [...before, ...after].filter((near) => LABELLED_LINE.test(near)).length >= 2;
    const hasRule = [...before, line].some((near) => FORWARD_RULE.test(near));
    const isAnnounced = hasRule || isForward;
    // With no address, "From:" may as well begin a timetable.
    const isQuoted = sender.address
      ? isAmongHeaders || isAnnounced || line.startsWith('---')
      : isAmongHeaders && isAnnounced;
    if (!isQuoted) continue;
    if (!isForward && !hasRule && REPLY_SUBJECT.test(subject)) return [];
    isForward = true;
    if (senders.push(sender) === MOST_SENDERS) break;
  }
  if (senders.length || !isForward) return senders;

  const [attribution, name] = lines.map((line) => ATTRIBUTION.exec(line)).find(Boolean) ?? [];
  const address = addressesShownIn(attribution).at(-1);
  return address ? [{ name, address }] : [];
}
