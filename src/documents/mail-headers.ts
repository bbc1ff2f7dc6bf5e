// A mail's headers, and the text in which they are stored.

export interface MailHeader {
  /** Its name in lower case. */
  key: string;
  originalKey: string;
  value: string;
}

export const headersAsText = (headers: MailHeader[]) =>
  headers.map(({ originalKey, value }) => `${originalKey}: ${value}`).join('\n');

export function headersIn(text: string): MailHeader[] {
  return text.split('\n').map((line) => {
    const colon = line.indexOf(': ');
    const originalKey = colon < 0 ? '' : line.slice(0, colon);
    const value = colon < 0 ? '' : line.slice(colon + 2);
    return { key: originalKey.toLowerCase(), originalKey, value };
  });
}
