/** How many characters are looked at for a mail's first line. */
const FIRST_LINE_LENGTH = 500;

const MAIL_SIGNS = [
  // Headers that prose does not have, also where they are indented or quoted.
  /^[ \t\xa0>]{0,200}(?:mime-version|content-transfer-encoding|received|message-id|authentication-results):/im,
  // Headers that were pasted as one line.
  / received: from /i,
  // Any header with an encoded word (RFC 2047).
  /^[\w-]+: .{0,80}=\?[\w-]+\?[bq]\?/im,
];
const BEGINS_WITH_SENDER = /^\s*from: .*@/i;
const SUBJECT = /^subject:/im;

export const mayHoldMail = (text: string) =>
  MAIL_SIGNS.some((sign) => sign.test(text)) ||
  (BEGINS_WITH_SENDER.test(text.slice(0, FIRST_LINE_LENGTH)) && SUBJECT.test(text));
