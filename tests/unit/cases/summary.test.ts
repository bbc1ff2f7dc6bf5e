import { describe, expect, test } from 'vitest';
import { sampleMail } from '../../../src/local/sandbox/sample-mail.ts';
import { mailWith } from '../../support/documents.ts';
import { DELIBERATE, rewrite } from '../../support/faults.ts';
import { investigate, setUp, summaryOf } from '../../support/investigation.ts';
import { FROM_COLLEAGUE, PHISH } from '../../support/mails.ts';

describe('the summary', () => {
  test('has the sources, the mail’s facts, bad values, machines and gaps', async () => {
    const { tab } = await setUp();
    await tab.open([new File([sampleMail(Date.now())], 'phish.eml')]);
    const summary = summaryOf(await investigate(tab, ''));
    for (const line of [
      /`phish\[\.\]eml`: .*SHA-256 `[\da-f]{64}`/,
      /SPF softfail, DKIM none, DMARC fail/,
      /Malicious: `hxxps:\/\/login\[\.\]example\[\.\]net\/Reset\?id=42` \(`Sample Reputation/,
      /`sample-laptop-07`: .*first \d{4}-\d\d-\d\d \d\d:\d\d:\d\d UTC/,
      /not checked for verdicts, \d of them held back/,
    ])
      expect(summary).toMatch(line);
  });

  test('leads with the reported mail and its signs, and has what a message trace needs', async () => {
    const { tab } = await setUp();
    await tab.open([new File([mailWith({ 'in.eml': PHISH }, { headers: FROM_COLLEAGUE })], 'report.eml')]);
    const [lead, , reported, , wrapper] = summaryOf(await tab.inspectText('')).split('\n## ');
    expect(lead).toMatch(/phishing or spam\..*DMARC failed for `example\[\.\]org`.*A link shows `www/s);
    expect(reported).toMatch(
      /in\[\.\]eml.*To: .*colleague.*Cc: .*other.*Message-ID: `‹1234.*DMARC fail\. As the receiving.*Origin: /s,
    );
    expect(reported).toContain('target: `hxxps://login[.]example[.]net/a`');
    expect(wrapper).toMatch(/Ours: .*These results are the reporter’s/s);
  });

  test('lets no text from a file or a module become a link or markup', async () => {
    const { tab, iroh } = await setUp();
    const hostile = '` [a](HTTPS://a.example.com) <img src=x> www.example.com';
    const beginnings = [
      'Subject:',
      'To:',
      'Message-ID:',
      'Received: from',
      'Authentication-Results: <img>; spf=<img>; dkim=pass',
    ];
    iroh.fault(
      DELIBERATE,
      rewrite(({ data }) => ({ data, errors: [{ module: `${hostile}\n# Title`, type: 'fatal' }] })),
    );
    const summary = summaryOf(
      await investigate(
        tab,
        mailWith(
          {},
          { headers: [...beginnings.map((name) => `${name} ${hostile}`), 'From: a@example.org'].join('\n') },
        ),
      ),
    );
    expect(summary).not.toMatch(/https?:|\]\(|<|www\.|^# Title/im);
    expect(summary.replace(/`[^`\n]*`/g, '')).not.toMatch(/img|Title|`/);
  });
});
