import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportRows, listRows } from '../../../src/observables/export/exports.ts';
import { defang } from '../../../src/text/refang.ts';
import { rowOf } from '../../support/answers.ts';

const NO_ANSWERS = { verdicts: new Map(), observations: new Map() };
const HIDDEN = /[\p{Cc}\p{Cf}\p{Zl}]/u;
const rowsWith = (value) => ['email_subject', 'file_name'].map((type) => rowOf({ type, value }));

test('no control character leaves raw, and no copied line can be a formula', () => {
  const text = fc.array(fc.constantFrom(...'\x1b\0\u202e\u2028\x9b\n\r\t=+-@ "a.'), { minLength: 1 });
  fc.assert(
    fc.property(text, (characters) => {
      const rows = rowsWith(characters.join(''));
      const [csv, json, stix] = ['CSV', 'JSON', 'STIX'].map((format) => exportRows(format, rows, NO_ANSWERS));
      expect(csv.content.slice(1).split('\r\n')).toHaveLength(4);
      const copied = [String, defang].flatMap((write) => listRows(rows, write).content.split('\n'));
      expect(copied).toHaveLength(4);
      expect(copied.filter((line) => /^[ "]*[=+\-@]/.test(line))).toEqual([]);
      const texts = [
        ...csv.content.slice(1).split('\r\n'),
        ...JSON.parse(json.content).map(({ value }) => value),
        ...JSON.parse(stix.content).objects.map(({ name }) => name),
        stix.report,
        ...copied,
      ];
      expect(texts.filter((one) => HIDDEN.test(one))).toEqual([]);
    }),
  );
});

test('a copy says what it changed', () =>
  expect(listRows(rowsWith('=a\x1b').slice(1), String)).toEqual({
    content: "'=a[U+001B]",
    report:
      'Copied 1 value. Control characters in 1 value are spelled out, like [U+001B]. An apostrophe stands before 1 value that a spreadsheet would run.',
  }));
