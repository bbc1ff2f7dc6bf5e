import { mailWith } from '../support/documents.ts';
import { DELIBERATE, INSPECT } from '../support/faults.ts';
import { expect, test } from '../support/fixtures.ts';
import { button, openFiles, region, signIn } from '../support/user.ts';

const numbered = (count, make) => Array.from({ length: count }, (_, number) => make(number));

function newsletter(number) {
  const links = numbered(20, (link) => `<a href="https://site${number}.example.net/${link}">Read on</a>`);
  const html = `<p>${'Some plain words. '.repeat(400)}</p>${links.join(' ')}`;
  return [`m${number}.eml`, mailWith({}, { headers: `From: news${number}@example.org`, html })];
}

test('a mailbox says its cost before each step, and keeps to it', async ({ page, iroh }) => {
  await signIn(page);
  await openFiles(page, Object.fromEntries(numbered(30, newsletter)));
  const draftCost = page.getByText('30 mails: about 1 request to inspect, and up to 12 for their verdicts');
  await expect(draftCost).toBeVisible();

  await button(page, 'Inspect').click();
  const answer = region(page, 'Answer');
  await expect(answer).toContainText('Get verdicts asks about 300 values: about 12 requests');
  await expect(draftCost).toBeHidden();

  await button(page, 'Get verdicts').click();
  await expect(answer).toContainText('300 checked');
  await expect(answer).toContainText('361 not checked, to save requests');
  await expect(answer).not.toContainText('Get verdicts asks about');
  await expect(button(page, 'Find sightings')).toHaveClass('primary');
  expect([iroh.sent(INSPECT).length, iroh.sent(DELIBERATE).length]).toEqual([1, 12]);
});
