import { expect, test } from 'vitest';
import { rewriteCss } from '../../../../src/documents/preview/css.ts';

function rewrite(source) {
  const addresses = [];
  const css = rewriteCss(source, (address) => addresses.push(address) && 'none');
  return { css, addresses };
}

test.each([
  'url(https://a.example/x)',
  'URL( "https://a.example/x" )',
  "url('https://a.example/x')",
  String.raw`\75 r\6c(https://a.example/\78)`,
  '\\75\r\nrl(https://a.example/x)',
  'url(https://a.example/x',
])('%s is a picture', (value) => {
  expect(rewrite(`background:${value}`)).toEqual({
    css: 'background:none',
    addresses: ['https://a.example/x'],
  });
});

test.each(['image-set', '-webkit-image-set', 'image', 'src', 'attr'])('%s() loses its meaning', (name) => {
  expect(rewrite(`background:${name}("x")`).css).toBe('background:removed("x")');
});

test('imports and fonts go, and count as no pictures', () => {
  expect(rewrite('@import url(a); @font-face { src: url(b); src: url(c) } p { background: url(d) }')).toEqual(
    {
      css: '@removed none; @removed { src: none; src: none } p { background: none }',
      addresses: ['d'],
    },
  );
});

test('strings, comments and other rules stay as they are', () => {
  const css = '/* url(a) */ @media (min-width: 9px) { p::after { content: "url(b)"; color: rgb(1, 2, 3) } }';
  expect(rewrite(css)).toEqual({ css, addresses: [] });
});

test('links keep their styles, and the dark scheme never applies', () => {
  expect(rewrite('@media (prefers-color-scheme: dark) { a:link {} }').css).toBe(
    '@media (max-width: 0) { a[data-link] {} }',
  );
});
