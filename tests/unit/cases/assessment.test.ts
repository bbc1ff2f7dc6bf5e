import { describe, expect, test } from 'vitest';
import { answerOf } from '../../../src/cases/report/answer.ts';
import { newMailIn } from '../../../src/investigation/new-mail.ts';
import { leadingSigns } from '../../../src/triage/leading-signs.ts';
import { WEIGHT } from '../../../src/triage/signs/rule.ts';
import { forwardedInline, HONEST, LIKELY, mailOf, POSSIBLE, reported } from '../../support/assessed-mails.ts';
import { mailWith } from '../../support/documents.ts';
import { answer, INSPECT, OBSERVE } from '../../support/faults.ts';
import { answerIn, investigate, settled, setUp, summaryOf } from '../../support/investigation.ts';
import { ENTRY } from '../../support/mails.ts';

const ALARM = /(likely|possibly) phishing/i;

async function opened(...mails) {
  const setting = await setUp();
  await setting.tab.open(mails.map((mail, index) => new File([mail], `m${index}.eml`)));
  return setting;
}

const inspected = async (...mails) => (await opened(...mails)).tab.inspectText('');

/** The answer for one mail with these signs, each given as its rule and weight. A rule that is unknown is worded as its name. */
async function answerWith(assessment, signs) {
  const state = (await inspected(HONEST)).state.value;
  const made = signs.map(([rule, weight]) => ({ rule, weight: WEIGHT[weight] }));
  return answerOf({ ...state, mails: [{ ...state.mails[0], assessment, signs: made }] });
}

const textsOf = ({ reasons }) => reasons.map(({ text }) => text);

describe('the headline', () => {
  test.each([
    ['Likely phishing or spam', LIKELY],
    ['Possibly phishing or spam', POSSIBLE],
  ])('is %s, on the page, in the summary and in the mail’s section', async (words, mail) => {
    const activeCase = await inspected(mail);
    expect(answerIn(activeCase).headline).toBe(words);
    const summary = summaryOf(activeCase);
    expect(summary.split('\n')[2]).toBe(`${words}.`);
    expect(summary).toContain(`- Assessment: ${words}\n`);
    expect(summary).toContain('our own reading of the mail, and no module’s verdict');
  });

  test('of an honest mail raises no alarm and calls nothing safe, at any step', async () => {
    const { tab } = await opened(HONEST);
    for (const step of [() => tab.inspectText(''), () => investigate(tab, '')]) {
      const summary = summaryOf(await step());
      expect(summary).not.toMatch(ALARM);
      expect(summary).not.toMatch(/safe|harmless/i);
      expect(summary).toContain('It does not rule phishing out');
    }
  });

  test('counts several mails, and names only the worst assessment in full', async () =>
    expect(answerIn(await inspected(HONEST, POSSIBLE, LIKELY)).headline).toBe(
      'Likely phishing or spam: 1 of 3 mails, and possibly 1 more',
    ));

  test('leaves our wrapper out, but not a stranger’s', async () => {
    expect(answerIn(await inspected(reported(LIKELY))).headline).toBe('Likely phishing or spam');
    const { headline } = answerIn(await inspected(mailOf({ files: { 'in.eml': LIKELY } })));
    expect(headline).toMatch(/^Likely phishing or spam: \d of 2 mails/);
  });

  test.each([
    ['a Malicious verdict', '203.0.113.9', /^1 malicious among \d+ observables\. Likely phishing or spam/],
    [
      'likely phishing, before a Suspicious verdict',
      '198.51.100.23',
      /^Likely phishing or spam\. 1 suspicious/,
    ],
  ])('leads with %s', async (_, address, headline) =>
    expect(answerIn(await investigate((await opened(LIKELY)).tab, address)).headline).toMatch(headline),
  );
});

describe('who was reached', () => {
  const seenOn = (name, resolution) =>
    answer(200, {
      data: [
        {
          module: 'M',
          data: {
            sightings: {
              docs: [
                {
                  internal: true,
                  resolution,
                  observed_time: { start_time: '2026-03-02T10:00:00Z' },
                  targets: [{ type: 'endpoint', observables: [{ type: 'hostname', value: name }] }],
                },
              ],
            },
          },
        },
      ],
    });

  test.each([
    ['allowed', 'It reached 1 machine'],
    ['blocked', 'It reached 1 machine, and was stopped'],
  ])('is in the headline of any input, where it was %s', async (resolution, words) => {
    const { tab, iroh } = await setUp();
    iroh.fault(OBSERVE, seenOn('pc-1', resolution));
    expect(answerIn(await investigate(tab, '203.0.113.9')).headline).toBe(
      `1 malicious among 1 observable. ${words}`,
    );
  });

  test('is not laid to a malicious value when a Clean one was seen', async () => {
    const { tab, iroh } = await setUp();
    iroh.fault(OBSERVE, answer(200, {}), 1);
    iroh.fault(OBSERVE, seenOn('pc-1', 'allowed'));
    const activeCase = await investigate(tab, '203.0.113.9 www.example.com');
    await activeCase.ask('sightings', [{ type: 'domain', value: 'www.example.com' }]);
    expect(answerIn(activeCase).headline).toMatch(/\. Values with no bad verdict reached 1 machine$/);
  });
});

describe('the signs', () => {
  test('that are weak fold, behind the strong ones', async () => {
    const found = await answerWith('possible', [
      ['a', 'strong'],
      ['b', 'weak'],
    ]);
    expect([textsOf(found), found.mail.folded]).toEqual([['a'], { label: '1 more weak sign', signs: ['b'] }]);
  });

  test('read calmly if all are weak', async () => {
    const found = await answerWith('none', [
      ['a', 'weak'],
      ['b', 'weak'],
    ]);
    expect([found.headline, found.reasons, found.mail.folded.label]).toEqual([
      'Only minor warning signs in this mail',
      [],
      '2 weak signs',
    ]);
  });

  test('stay in sight if weak ones alone make the assessment', async () =>
    expect(
      textsOf(
        await answerWith('possible', [
          ['a', 'weak'],
          ['b', 'weak'],
          ['c', 'weak'],
        ]),
      ),
    ).toEqual(['a', 'b', 'c']));

  test('of one rule do not crowd out another’s', () => {
    const many = Array.from({ length: 100 }, () => ({ rule: 'a', weight: WEIGHT.strong }));
    const signs = [...many, { rule: 'b', weight: WEIGHT.moderate }];
    expect(leadingSigns({ signs, assessment: 'likely' }, 3).map(({ rule }) => rule)).toEqual(['a', 'a', 'b']);
  });

  test('are counted where there are too many to list', async () => {
    const found = await answerWith(
      'likely',
      Array.from({ length: 100 }, (_, index) => [`r${index}`, 'strong']),
    );
    expect(textsOf(found)).toEqual(['r0', 'r1', 'r2', 'r3']);
    expect([found.mail.folded.label, found.mail.folded.signs.at(-1)]).toEqual([
      '96 more signs',
      'and 66 more',
    ]);
  });

  test('that several mails share are said once', async () =>
    expect(
      textsOf(answerIn(await inspected(POSSIBLE, POSSIBLE))).filter((text) => text.includes('DMARC failed')),
    ).toEqual([expect.stringMatching(/, in m0\.eml, m1\.eml$/)]));
});

describe('a caveat on the assessment', () => {
  const ENCRYPTED = `${ENTRY}\nFrom: a@example.org\nMIME-Version: 1.0\nContent-Type: multipart/encrypted; protocol="application/pgp-encrypted"; boundary=b\n\n--b\nContent-Type: application/pgp-encrypted\n\nVersion: 1\n--b\nContent-Type: application/octet-stream\n\n-----BEGIN PGP MESSAGE-----\n--b--\n`;

  test.each([
    ['encrypted', ENCRYPTED],
    ['forwarded inline', forwardedInline()],
  ])('says that the mail is %s', async (words, mail) => {
    const activeCase = await inspected(mail);
    const found = answerIn(activeCase);
    expect(found.mail.notes).toEqual([expect.stringContaining(words)]);
    expect(found.headline).not.toContain('in this mail');
    expect(summaryOf(activeCase).split('\n## ')[0]).toContain(found.mail.notes[0]);
  });

  test('is said once for several mails, and names them', async () =>
    expect(answerIn(await inspected(forwardedInline(), HONEST, forwardedInline())).mail.notes).toEqual([
      expect.stringMatching(/^m0\.eml, m2\.eml: It was forwarded inline/),
    ]));

  test('is absent for a plain mail', async () =>
    expect(answerIn(await inspected(mailWith({}))).mail.notes).toEqual([]));
});

describe('without IROH', () => {
  test('the assessment and the links are there before any reply', async () => {
    const { tab, iroh } = await opened(LIKELY);
    const { reached, release } = iroh.hold(INSPECT);
    await tab.inspect();
    await reached;
    const activeCase = tab.activeCase.value;
    expect(activeCase.state.value.rows).toEqual([]);
    expect(summaryOf(activeCase)).toMatch(
      /Likely phishing or spam.*not inspected yet.*link `hxxps:\/\/files/s,
    );
    release();
    await settled(activeCase);
  });

  test('a new mail is assessed, and the earlier answers stay', async () => {
    const { tab, iroh } = await opened(HONEST);
    const earlier = summaryOf(await investigate(tab, ''));
    iroh.fault(INSPECT, answer(403));
    await tab.open([new File([LIKELY], 'next.eml')]);
    await tab.inspect();
    await expect.poll(() => tab.inspectFailure.value).toBeDefined();
    await expect.poll(() => summaryOf(tab.activeCase.value)).toBe(earlier);
    const { headline, sources } = answerOf(newMailIn(tab.uninspected.value, tab.changes.value.added));
    expect([headline, sources]).toEqual(['Likely phishing or spam', 'next.eml']);
  });
});
