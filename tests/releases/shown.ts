import Papa from 'papaparse';
import { button, downloaded } from '../support/user.ts';

/** The first release's CSV has no places and no notes. */
export async function exportedRows(page) {
  const csv = await downloaded(page, button(page, 'Export CSV'));
  const { data } = Papa.parse(csv, { header: true, skipEmptyLines: true });
  return data.map(({ type, value, verdict, found_in = '', notes = '' }) => ({
    type,
    value,
    verdict,
    foundIn: found_in,
    uncertain: notes.includes('uncertain:'),
  }));
}

export const listedFiles = (page) => page.getByRole('list', { name: 'Files' }).getByRole('listitem');

export const mailRegions = (page) => page.getByRole('region', { name: /^Mail \d+: / });

export async function mailSubjects(page) {
  const names = await mailRegions(page).evaluateAll((regions) => regions.map(({ ariaLabel }) => ariaLabel));
  return names.map((name) => name.replace(/^Mail \d+: /, ''));
}
