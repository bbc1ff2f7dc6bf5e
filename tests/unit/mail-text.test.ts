import { describe, expect, test } from 'vitest';
import { cardsOf, cardWith, PHISH } from '../support/mails.ts';

const link = (text, href) => `<a href="${href}">${text}</a>`;

describe('a mail’s text', () => {
  test('has every header, and the body with each target defanged beside its link', async () => {
    const [{ text }] = await cardsOf('m.eml', PHISH);
    expect(text.html).toBe('Go to www.example.org [hxxps://login[.]example[.]net/a]');
    expect(text.headers.match(/^[\w-]+(?=:)/gm)).toEqual([
      'Authentication-Results',
      'Received',
      'From',
      'To',
      'Cc',
      'Subject',
      'Message-ID',
      'MIME-Version',
      'Content-Type',
    ]);
  });

  test('leaves out styles, and names pictures and forms', async () => {
    const html = `<base href="https://example.net/"><style>p{}</style>${link('<img alt=Pay>', 'pay')}<form action=post></form>`;
    expect((await cardWith({ html })).text.html).toBe(
      '[picture: Pay] [hxxps://example[.]net/pay]\nA form that sends to [hxxps://example[.]net/post]',
    );
  });

  test('names what is cut from a long body', async () =>
    expect((await cardWith({ html: 'a'.repeat(200_500) })).text.html).toMatch(
      /a\n\n\[500 more characters are not shown\.\]$/,
    ));
});
