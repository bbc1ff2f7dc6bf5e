import { expect } from '@playwright/test';
import { mailWith } from './documents.ts';
import { button, goTo, openFiles, region, values } from './user.ts';

/** A mail with one link, and nothing in common with another but what a test gives both. */
export const lure = ({
  subject = 'Notice',
  from = 'a@one.example',
  link = 'https://one.example/a',
  files = {},
} = {}) =>
  mailWith(files, {
    headers: `From: ${from}\nTo: colleague@corp.example\nSubject: ${subject}`,
    html: `<p>${subject}: <a href="${link}">open it</a>, or see <a href="https://vpn.corp.example/">us</a>.</p>`,
  });

export const resolution = (page) => page.getByRole('combobox', { name: 'Resolution', exact: true });
export const note = (page) => page.getByRole('textbox', { name: 'Note', exact: true });
export const keepCases = (page) => page.getByRole('checkbox', { name: 'Keep cases after sign-out' });
export const caseLinks = (page) => region(page, 'Stored cases').getByRole('table').getByRole('link');

export async function startCase(page, files) {
  await button(page, 'New case').click();
  await openFiles(page, files);
  await button(page, 'Inspect').click();
  await expect(values(page).first()).toBeVisible();
}

/** Goes to the list, and waits until it has what was just decided. */
export async function expectListed(page, ...rows) {
  await goTo(page, 'Cases');
  await expect(region(page, 'Stored cases').locator('tbody tr')).toHaveText(rows);
}
