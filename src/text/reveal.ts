const FORMAT_OR_CONTROL = /[\p{Cf}\p{Cc}\p{Zl}\p{Zp}]/gu;

/** Spells out the characters that reorder, hide or break the text around them: ESC becomes `[U+001B]`. */
export const revealed = (text: string) =>
  text.replace(FORMAT_OR_CONTROL, (sign) => {
    const code = (sign.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return `[U+${code.padStart(4, '0')}]`;
  });

/** Makes text from a file or a module fit to show. The page and the summary each have their own way. */
export type Quote = (text: string) => string;
