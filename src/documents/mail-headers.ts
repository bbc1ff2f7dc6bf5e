// A mail's headers, and the text in which they are stored.

export interface MailHeader {
  /** Its name in lower case. */
  key: string;
  originalKey: string;
  value: string;
}

const NAME_AND_VALUE = /^(.*?): (.*)$/s;

export const headersAsText = (headers: MailHeader[]) =>
  headers.map(({ originalKey, value }) => `${originalKey}: ${value}`).join('\n');

export function headersIn(text: string): MailHeader[] {
  return text.split('\n').map((line) => {
    const [, originalKey = '', value = ''] = NAME_AND_VALUE.exec(line) ?? [];
    return { key: originalKey.toLowerCase(), originalKey, value };
  });
}
