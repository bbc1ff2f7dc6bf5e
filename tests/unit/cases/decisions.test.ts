import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  createResolver,
  NO_DECISIONS,
  noteFor,
  RESOLUTIONS,
  toNoted,
  toResolved,
  withDecision,
} from '../../../src/cases/decisions.ts';
import { toReply } from '../../../src/cases/report/reply.ts';
import { toSummary } from '../../../src/cases/report/summary.ts';
import { mailbox } from '../../support/assessed-mails.ts';
import { lure } from '../../support/cases.ts';
import { setUp } from '../../support/investigation.ts';

const resolved = (...steps) =>
  steps.reduce((known, step) => withDecision(known, toResolved(known, ...step)), NO_DECISIONS);
const noted = (known, ...edit) => withDecision(known, toNoted(known, ...edit));

const stateOf = async (text) => (await (await setUp()).tab.inspectText(text)).state.value;

test('a mail has the case’s resolution until it has its own, which a later one for the case leaves alone', () => {
  const resolutionOf = createResolver(
    resolved(['Spam'], ['Malicious', ['1', '2']], ['Open', ['2']], ['Harmless']),
  );
  expect(['1', '2', '3', undefined].map(resolutionOf)).toEqual(['Malicious', 'Open', 'Harmless', 'Harmless']);
});

test('the later resolution holds, even if the clock was set back', () => {
  const first = resolved(['Spam']);
  const now = vi.spyOn(Date, 'now').mockReturnValue(1);
  const second = toResolved(first, 'Harmless');
  now.mockRestore();
  expect(createResolver(withDecision(first, second))()).toBe('Harmless');
});

const textsIn = ({ notes }) => notes.map(({ text }) => text).filter(Boolean);

test('two tabs that type at once each keep their note, and clearing one shows the other', () => {
  let known = noted(NO_DECISIONS, 'a', 'first');
  for (let keys = 0; keys < 3; keys++) {
    const edits = ['a', 'b'].map((tab) => toNoted(known, tab, noteFor(known, tab).text + tab));
    known = edits.reduce(withDecision, known);
  }
  expect(textsIn(known)).toEqual(['firstaaa', 'firstbbb']);
  expect(noteFor(noted(known, 'b', 'on a mail', ['1']), 'b').text).toBe('firstbbb');
  const cleared = noted(known, 'b', '');
  expect(noteFor(cleared, 'b').text).toBe('firstaaa');
  expect(textsIn(noted(cleared, 'b', 'merged'))).toEqual(['merged']);
});

test('every tab ends with the same note, in whatever order it learns of the edits', () => {
  const step = fc.record({ tab: fc.nat(2), learnsFrom: fc.option(fc.nat(2)) });
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 20 }), (steps) => {
      const tabs = [NO_DECISIONS, NO_DECISIONS, NO_DECISIONS];
      const edits = steps.map(({ tab, learnsFrom }, number) => {
        if (learnsFrom !== null) tabs[tab] = tabs[learnsFrom].notes.reduce(withDecision, tabs[tab]);
        const edit = toNoted(tabs[tab], String(tab), `<${number}>`);
        tabs[tab] = withDecision(tabs[tab], edit);
        return edit;
      });
      const [forwards, backwards] = [edits, edits.toReversed()].map((order) =>
        textsIn(order.reduce(withDecision, NO_DECISIONS)),
      );
      expect(forwards).toEqual(backwards);
      expect(forwards).toContain(edits.at(-1).text);
    }),
  );
});

test('the summary has the resolution, and the note as text', async () => {
  const decisions = noted(resolved(['Spam']), 'a', 'Blocked `x`\n\n# [see](https://evil.example)');
  expect(toSummary(await stateOf(lure()), { decisions })).toContain(
    "- Resolution: Spam\n- Note: `Blocked 'x'`\n- Note: `# [see] (hxxps://evil[.]example)`\n",
  );
});

test('a note on some of the mails names them', async () => {
  const state = await stateOf(mailbox([lure(), lure({ subject: 'Other' })]));
  const decisions = noted(NO_DECISIONS, 'a', 'Purged', [state.mails[1].mail.location.partId]);
  expect(toSummary(state, { decisions })).toContain('- Note on `Pasted text › mail 2`: `Purged`');
});

describe('the reply', () => {
  test('differs for each resolution, and has no live link and nothing of the note', async () => {
    const state = await stateOf(lure({ subject: 'Go to https://evil.example/a or www.evil.example <b>' }));
    const replies = RESOLUTIONS.map((one) => toReply(state, noted(resolved([one]), 'a', 'confidential')));
    expect(new Set(replies).size).toBe(RESOLUTIONS.length);
    for (const reply of replies) {
      expect(reply).toContain('Go to hxxps://evil[.]example/a');
      expect(reply).not.toMatch(/http|evil\.|one\.example|<|confidential/);
    }
  });

  test('is refused for mails whose resolutions differ', async () => {
    const state = await stateOf(mailbox([lure(), lure({ subject: 'Other' })]));
    const { partId } = state.mails[0].mail.location;
    expect(() => toReply(state, resolved(['Spam', [partId]]))).toThrow(/different resolutions/);
    expect(toReply(state, resolved(['Spam']))).toMatch(/^Thank you for reporting this mail\./);
  });
});
