// @vitest-environment happy-dom
import { expect, test } from 'vitest';
import { checkModel, createClientForm } from '../../../src/ui/setup/client-form.ts';

function modelWith(redirects) {
  const form = createClientForm();
  form.redirects.value = redirects;
  return form.model();
}

test.each([',', ', ', ' ', '\n', ',\r\n', '; ', ';'])('redirects are split at %j', (separator) => {
  const uris = ['https://a.example/cb;v=1?x=1', 'http://localhost:5443/callback.html'];
  const model = modelWith([...uris, uris[0], ''].join(separator));
  expect(model.redirects).toEqual(uris);
  expect(() => checkModel(model)).not.toThrow();
});

test.each([
  'localhost:5443/callback.html',
  '/callback.html',
  'https:/a.example/',
  'https:///a.example/',
  'https://',
  'https://a.example:port/',
  'https://a.example/cb"',
  'https://a.example\\cb',
  'https://a.example/cb#',
  'https://user@a.example/',
  'ftp://a.example/',
])('the redirect %s is refused by name, and so is the next bad one', (uri) => {
  const check = () => checkModel(modelWith(`https://good.example/ ${uri} second`));
  expect(check).toThrow(`“${uri}”`);
  expect(check).toThrow('“second”');
  expect(check).not.toThrow('good.example');
});
