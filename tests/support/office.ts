import { expect } from 'vitest';
import { docx, sha256, zip } from './documents.ts';
import { readRows } from './reading.ts';

/** The sure values, without the file's hash, and the uncertain ones. There must be no warning. */
export async function valuesIn(file) {
  const { sure, uncertain, warnings } = await readRows('file', file);
  expect(warnings).toEqual([]);
  return [sure.filter((value) => value !== sha256(file)), uncertain];
}

export const run = (text, format = '') => `<w:r><w:rPr>${format}</w:rPr><w:t>${text}</w:t></w:r>`;

export const word = (...runs) => docx(`<w:p>${runs.join('')}</w:p>`);
export const rtf = (body) => `{\\rtf1\\ansi\\ansicpg1252 ${body}}`;
export const odt = (body, before = '', more = {}) =>
  zip({
    mimetype: 'text',
    'content.xml': `<office:text>${before}<text:p>${body}</text:p></office:text>`,
    ...more,
  });
