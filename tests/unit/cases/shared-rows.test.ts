import { describe, expect, test } from 'vitest';
import { mailWith } from '../../support/documents.ts';
import { DELIBERATE, maliciousFor, OBSERVE } from '../../support/faults.ts';
import { findSightings, investigate, reachIn, setUp, summaryOf } from '../../support/investigation.ts';
import { ENTRY, WHEN } from '../../support/mails.ts';

const mailOf = (links, headers = `${ENTRY}\nFrom: a@example.org`) =>
  mailWith({}, { headers, html: links.map((link) => `<a href="${link}">Here</a>`).join(' ') });

const numbered = (count, linkOf) => Array.from({ length: count }, (_, number) => linkOf(number));

async function checked(mails, malicious = []) {
  const { tab, iroh, asked } = await setUp();
  iroh.fault(DELIBERATE, maliciousFor(malicious));
  await tab.open([mails].flat().map((mail) => new File([mail], 'm.eml')));
  const activeCase = await investigate(tab, '');
  const summary = summaryOf(activeCase)
    .replace(/\[(.)\]/g, '$1')
    .replaceAll('hxxp', 'http');
  return {
    activeCase,
    summary,
    asked,
    searched: asked(OBSERVE).flat(),
    indicators: [...summary.matchAll(/^- (?:link|sender|origin) `(.*?)`/gm)].map(([, value]) => value),
    rowOf: (value) => activeCase.state.value.rows.find((row) => row.value === value),
  };
}

test('the link and the address stand in for a shared host, and a tenant’s name stands for itself', async () => {
  const links = ['https://t.co/abc', 'https://evil.pages.dev/a'];
  const { searched, indicators, rowOf, asked } = await checked(mailOf(links, `${ENTRY}\nFrom: a@gmail.com`));
  const common = ['198.51.100.7', 'a@gmail.com', 'evil.pages.dev', 'https://t.co/abc'];
  expect(searched.sort()).toEqual(common);
  expect(indicators.sort()).toEqual([...common, 'https://evil.pages.dev/a', 'out.example.net'].sort());
  expect(rowOf('t.co').note).toContain('No indicator: a link shortener');
  expect(asked(DELIBERATE).flat()).toContain('t.co');
});

test('a front page or a font says no more than its host', async () => {
  const links = ['https://www.facebook.com/', 'https://fonts.googleapis.com/css?family=A'];
  const { searched, indicators } = await checked(mailOf(links));
  expect([...searched, ...indicators].join()).not.toMatch(/facebook|fonts/);
});

test('a shared host with a bad verdict is named and not searched for, until it is selected', async () => {
  const { activeCase, searched, summary, asked } = await checked(mailOf(['https://t.co/abc']), ['t.co']);
  expect(searched).not.toContain('t.co');
  expect(reachIn(activeCase).gaps).toEqual(['Not asked about unless selected: t.co, which everyone shares.']);
  expect(summary).toMatch(/- Malicious: `t\.co` \(.*No indicator/);
  activeCase.view.selected.value = new Set(['domain t.co']);
  await findSightings(activeCase);
  expect(asked(OBSERVE).at(-1)).toEqual(['t.co']);
  expect(reachIn(activeCase).gaps).toEqual([]);
});

describe('the origin', () => {
  const under = (...hops) =>
    mailOf([], [...hops.map((hop) => `Received: ${hop}; ${WHEN}`), 'From: a@example.org'].join('\n'));
  const NAMED_RELAY = 'from mail-a1.google.com (mail-a1.google.com [192.0.2.5])';

  test.each([
    ['the name that was looked up', `${NAMED_RELAY} by mx.corp.example`, '192.0.2.5', 'Google'],
    [
      'its network',
      'from a.example.net (40.107.1.2) by a.mail.protection.outlook.com',
      '40.107.1.2',
      'Microsoft',
    ],
  ])('is no indicator if it is a provider’s relay by %s', async (_, hop, address, provider) => {
    const { searched, indicators, rowOf } = await checked(under(hop));
    expect(searched).toEqual(['a@example.org']);
    expect(indicators.sort()).toEqual(['a@example.org', 'example.org']);
    expect(rowOf(address).note).toContain(`No indicator: a relay of ${provider}`);
  });

  test.each([
    ['its HELO name', ['from mail-a1.google.com ([192.0.2.5]) by mx.corp.example']],
    [
      'a forged hop',
      ['from a.example.net ([192.0.2.5]) by mx.corp.example', `${NAMED_RELAY} by a.example.net`],
    ],
  ])('cannot pass for a relay by %s', async (_, hops) =>
    expect((await checked(under(...hops))).searched).toContain('192.0.2.5'),
  );
});

describe('many links on shared hosts', () => {
  const SHORT = numbered(40, (number) => `https://t.co/a${number}`);
  const linksIn = (values) => values.filter((value) => value.startsWith('https:'));

  test('take few requests, and the rest are named', async () => {
    const { activeCase, searched, summary, indicators } = await checked(mailOf(SHORT));
    expect(linksIn(searched)).toEqual(SHORT.slice(0, 5));
    expect(linksIn(indicators)).toEqual(SHORT);
    expect(reachIn(activeCase)).toMatchObject({
      headline: 'No sightings reported for the 7 values asked about.',
      gaps: ['Not asked about unless selected: 35 links on t.co.'],
    });
    expect(summary.match(/Not checked for sightings: `https:\/\/t\.co/g)).toHaveLength(35);
  });

  test('do not crowd out one that is malicious', async () =>
    expect((await checked(mailOf(SHORT), [SHORT[30]])).searched).toContain(SHORT[30]));

  test('do not crowd out the lure with pictures and social sites', async () => {
    const hosts = ['i.imgur.com', 'x.com', 'www.facebook.com', 'i.ibb.co'];
    const decoration = hosts.flatMap((host) => numbered(5, (number) => `https://${host}/a${number}`));
    const lures = SHORT.slice(0, 5);
    const links = linksIn((await checked(mailOf([...decoration, ...lures]))).searched);
    expect(links).toHaveLength(12);
    expect(links).toEqual(expect.arrayContaining(lures));
  });

  test('in one mail do not hide another mail’s only link', async () =>
    expect((await checked([mailOf(SHORT), mailOf([SHORT[30]])])).searched).toContain(SHORT[30]));

  test('that carry our address are not sent, take no turn, and are named', async () => {
    const ours = numbered(5, (number) => `https://t.co/b${number}?u=me@corp.example`);
    const { activeCase, searched } = await checked(mailOf([...ours, SHORT[0]]));
    expect(linksIn(searched)).toEqual([SHORT[0]]);
    expect(reachIn(activeCase).gaps).toEqual(['Not asked about unless selected: 5 links on t.co.']);
  });
});
