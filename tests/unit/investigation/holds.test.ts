import { expect, test } from 'vitest';
import { mailWith } from '../../support/documents.ts';
import { answer, DELIBERATE } from '../../support/faults.ts';
import { getVerdicts, setUp } from '../../support/investigation.ts';

const LINK = 'https://www.example.com/?site=vpn.corp.example';

async function failingOnce(ownDomains, ask) {
  const { tab, iroh, asked } = await setUp({ ownDomains });
  const activeCase = await tab.inspectText(`${LINK} 203.0.113.9`);
  let isDown = true;
  iroh.fault(DELIBERATE, (pass) => (isDown ? answer(403)() : pass()));
  await ask(activeCase);
  isDown = false;
  const reloaded = (await tab.reload({ ownDomains: ['corp.example'] })).activeCase.value;
  await reloaded.resume('verdicts');
  return { first: asked(DELIBERATE)[0], retried: asked(DELIBERATE).at(-1), state: reloaded.state.value };
}

test('Retry leaves out what has become ours since the first try', async () => {
  const { first, retried, state } = await failingOnce([], getVerdicts);
  expect(first).toContain(LINK);
  expect(retried.toSorted()).toEqual(['203.0.113.9', 'www.example.com']);
  expect(state.coverage.verdicts.isComplete).toBe(true);
  expect(state.coverage.verdicts.held.map(({ value }) => value)).toEqual([LINK, 'vpn.corp.example']);
});

test('Retry sends held rows that the user selected', async () => {
  const { state } = await failingOnce(['corp.example'], ({ ask, state }) =>
    ask('verdicts', state.value.rows),
  );
  expect(state.coverage.verdicts.answered.map(({ value }) => value)).toContain(LINK);
});

test('a bounce address is held back, and its domain is asked about even if IROH does not name it', async () => {
  const { tab, iroh, asked } = await setUp();
  iroh.fault('/iroh-inspect/inspect', answer(200, []));
  const headers = 'From: n0-7-sam===mail.test@bounce.example.net\nTo: sam@mail.test\nSubject: Notice';
  await tab.open([new File([mailWith({}, { headers })], 'a.eml')]);
  await getVerdicts(await tab.inspectText(''));
  const sent = asked(DELIBERATE).flat();
  expect(sent).toContain('bounce.example.net');
  expect(sent.filter((value) => value.includes('sam'))).toEqual([]);
});

test('a name of ours is not sent with the end of an escape stuck to it', async () => {
  const { tab, asked } = await setUp();
  await getVerdicts(
    await tab.inspectText('https://www.example.com/?u=https*3A*2F*2Fcorp.example *cafe.example*'),
  );
  expect(asked(DELIBERATE).flat().toSorted()).toEqual(['cafe.example', 'www.example.com']);
});
