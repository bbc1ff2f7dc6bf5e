/** Headers in which a spam filter says what it thinks, with their folded lines. */
const FILTER_HEADER =
  /^x-[\w-]*(?:spam|forefront|junk|phish|ironport|-scl|-pcl|amp-result|sid-result)[\w-]*:.*\n(?:[ \t].*\n)*/gim;
const COMPAUTH = /compauth=\w+(?:\s+reason=\d+)?/gi;
const TAG_IN_SUBJECT = /^(subject:\s*)(?:[[*{]+ ?(?:[a-z]+ )?(?:spam|phishing)[^\]*}\n]{0,12}[\]*}]+:? *)+/im;
const END_OF_HEADERS = /(?<=\n)\r?\n/;

/** A mail as it would be had no filter judged it. Else the rules would be measured on the filter's work. */
export function withoutVerdicts(bytes) {
  // Latin-1 keeps every byte as it is.
  const mail = bytes.toString('latin1');
  const end = END_OF_HEADERS.exec(mail)?.index ?? mail.length;
  const headers = mail
    .slice(0, end)
    .replaceAll('\r', '')
    .replace(FILTER_HEADER, '')
    .replace(COMPAUTH, '')
    .replace(TAG_IN_SUBJECT, '$1');
  return Buffer.from(headers + mail.slice(end), 'latin1');
}
