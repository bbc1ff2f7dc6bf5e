import { expect, test } from 'vitest';
import { assess } from '../../src/triage/assessment.ts';
import { describeSign, signsOf } from '../../src/triage/signs/signs.ts';
import { mailWith } from './documents.ts';
import { cardsOf, ENTRY, results, WHEN } from './mails.ts';

export const link = (href, text = 'Open') => `<a href="${href}">${text}</a>`;

/** Long enough that the mail is more than a note. */
export const PROSE = `<p>${'The minutes of our last meeting are below, with the dates of the next three. '.repeat(5)}</p>`;

const domainIn = (from) => /@([^\s>]+)/.exec(from)?.[1] ?? 'example.org';

/** An honest mail with no sign, but for what is changed. A header that is set to `undefined` is left out. */
export function sampleMail({ html = PROSE, files = {}, outcome = 'pass', ...changes } = {}) {
  const from = changes.From ?? 'Example Club <club@example.org>';
  const headers = {
    'Authentication-Results': results('mx.corp.example', outcome, domainIn(from)),
    Received: ENTRY.replace('Received: ', ''),
    From: from,
    To: 'Sample Colleague <colleague@corp.example>',
    Subject: 'Minutes',
    Date: WHEN,
    'Message-ID': '<1234.abcd@out.example.net>',
    ...changes,
  };
  const lines = Object.entries(headers).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${value}`,
  );
  return mailWith(files, { headers: lines.join('\n'), html });
}

export async function triaged(changes) {
  const [mail] = await cardsOf('m.eml', sampleMail(changes));
  const signs = signsOf(mail);
  const sentences = signs.map((sign) => ({ ...sign, text: describeSign(sign, (text) => text) }));
  return { mail, signs: sentences, assessment: assess(signs) };
}

export const signOf = async (rule, changes) =>
  (await triaged(changes)).signs.find((sign) => sign.rule === rule);

/** For each rule: mails that raise it, each with the words that its sign must have, and honest twins that do not. */
export function testRules(rules) {
  for (const [rule, { raisedBy, twins }] of Object.entries(rules)) {
    test.each(raisedBy.map(([changes, words]) => [words, changes]))(`${rule}: %s`, async (words, changes) => {
      expect((await signOf(rule, await changes))?.text).toContain(words);
    });
    test.each(twins)(`${rule} spares honest twin %#`, async (changes) => {
      expect(await signOf(rule, await changes)).toBeUndefined();
    });
  }
}
