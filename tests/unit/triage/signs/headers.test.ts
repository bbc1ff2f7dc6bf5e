import { expect, test } from 'vitest';
import { simulationHeaderOf } from '../../../../src/triage/simulation.ts';
import { wordsOf } from '../../../support/mails.ts';
import { link, PROSE, testRules, triaged } from '../../../support/signs.ts';

const report = (fields) => ({ 'X-Forefront-Antispam-Report': `CIP:198.51.100.7;${fields};` });
const LEAVE = PROSE + link('https://example.org/leave', 'Unsubscribe');

testRules({
  'filter-verdict': {
    raisedBy: [
      [
        report('SCL:9;CAT:HPHSH;DIR:INB'),
        'Microsoft’s filter called it high-confidence phishing (CAT:HPHSH, SCL 9)',
      ],
      [{ 'X-MS-Exchange-Organization-SCL': '5' }, 'Microsoft’s filter called it spam (SCL 5)'],
      [{ 'X-Amp-Result': 'MALICIOUS' }, 'Cisco Secure Email called it malware'],
      [
        { 'X-IronPort-Outbreak-Status': 'Yes, level 3, Phish - Phish' },
        'Cisco Secure Email called it phishing',
      ],
      [
        { 'X-Spam-Status': 'Yes, score=7.1 required=5.0 tests=A,B' },
        'SpamAssassin called it spam (X-Spam-Status: Yes, score=7.1 required=5.0)',
      ],
      [{ 'X-Spam-Flag': 'YES' }, 'A spam filter called it spam'],
    ],
    twins: [
      report('SCL:1;CAT:NONE;DIR:INB'),
      report('SCL:5;CAT:OSPM;DIR:OUT'),
      { 'X-Forefront-Antispam-Report-Untrusted': 'SCL:9;CAT:PHSH;' },
      { 'X-MS-Exchange-Organization-SCL': '-1' },
      { 'X-IronPort-Anti-Spam-Filtered': 'true', 'X-Amp-Result': 'CLEAN' },
      { 'X-Spam-Status': 'No, score=1.0 tests=BAYES_YES' },
    ],
  },
  'hidden-recipients': {
    raisedBy: [
      [{ To: 'undisclosed-recipients:;' }, 'addressed to nobody'],
      [{ To: 'club@example.org' }, 'addressed to its own sender'],
    ],
    twins: [
      { To: undefined, Cc: 'colleague@corp.example' },
      { To: undefined, Received: undefined },
    ],
  },
  'false-reply': {
    raisedBy: [[{ Subject: 'Re: Minutes' }, 'no header names a mail that it answers']],
    twins: [{ Subject: 'Re: Minutes', 'In-Reply-To': '<1@corp.example>' }, { Subject: 'Reminder: Minutes' }],
  },
  'address-as-name': {
    raisedBy: [
      [{ Subject: 'Notice for colleague@corp.example' }, 'The subject calls the recipient by their address'],
      [{ html: `Dear colleague@corp.example, ${PROSE}` }, 'The greeting'],
    ],
    twins: [{ html: `${PROSE} Sent to colleague@corp.example` }],
  },
  'padded-subject': {
    raisedBy: [
      [{ Subject: 'Minutes #xQzKvbW' }, 'xQzKvbW'],
      [{ Subject: 'Minutes ______' }, '______'],
    ],
    twins: [{ Subject: 'Order AB12CD34' }, { Subject: 'Commit 3f9a1c2d' }, { Subject: 'Your new iPhone' }],
  },
  'makeshift-mailer': {
    raisedBy: [
      [{ 'X-Mailer': 'Microsoft Outlook Express 6.00.2600.0000' }, 'long out of use'],
      [{ 'Return-Path': '<root@host7.example.net>' }, 'system account, root@host7.example.net'],
      [{ 'Message-ID': undefined }, 'no Message-ID'],
    ],
    twins: [{ 'X-Mailer': 'Microsoft Outlook 16.0' }, { 'Return-Path': '<root@example.org>' }],
  },
  'unmarked-bulk': {
    raisedBy: [[{ html: LEAVE }, 'lacks the List-Unsubscribe header']],
    twins: [{ html: LEAVE, 'List-Unsubscribe': '<https://example.org/leave>' }],
  },
});

test('a filter’s verdict counts, and stands on the card as its word', async () => {
  const { mail, assessment } = await triaged(report('SCL:9;CAT:HPHSH;DIR:INB'));
  expect(assessment).toBe('likely');
  expect(wordsOf(mail).Filter).toContain('Microsoft’s filter called it');
});

test.each(['X-PHISHTEST', 'X-PhishMe', 'X-Gophish-Contact', 'X-ThreatSim-ID', 'X-Phishing-Simulation'])(
  '%s marks a simulation, and excuses nothing',
  async (header) => {
    const { mail, assessment } = await triaged({ [header]: 'yes', From: 'a@c0rp.example' });
    expect(simulationHeaderOf(mail)).toBe(header);
    expect(assessment).toBe('likely');
  },
);

test('a filter’s phishing score marks no simulation', async () => {
  expect(
    simulationHeaderOf((await triaged({ 'X-Phish-Score': '0', 'X-Anti-Phishing': 'clean' })).mail),
  ).toBeUndefined();
});
