import '../support/newer-javascript.ts';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { locateParts } from '../../src/documents/locations.ts';
import { readDocument } from '../../src/documents/read.ts';
import { assess } from '../../src/triage/assessment.ts';
import { mailsIn } from '../../src/triage/mails.ts';
import { RULES, signsOf } from '../../src/triage/signs/signs.ts';
import { withoutVerdicts } from './without-verdicts.ts';

/** The first mail of a file is the one that was received. Nothing for a file that has none. */
async function assessFile(path, { ownDomains, withFilters }) {
  const saved = await readFile(path);
  const bytes = withFilters || /\.msg$/i.test(path) ? saved : withoutVerdicts(saved);
  const document = await readDocument(path, new Uint8Array(bytes), { ownDomains }).catch(() => undefined);
  const [mail] = document ? mailsIn(locateParts([document]), ownDomains) : [];
  if (!mail) return undefined;
  const signs = signsOf(mail);
  return { path, rules: new Set(signs.map(({ rule }) => rule)), assessment: assess(signs) };
}

/** Every file in a folder and below it. */
export async function assessFolder(folder, options) {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries
    .filter((entry) => !entry.isDirectory())
    .map((file) => join(file.parentPath, file.name));
  const mails = [];
  for (const path of paths.sort()) mails.push(await assessFile(path, options));
  return { mails: mails.filter(Boolean), unread: mails.filter((mail) => !mail).length };
}

const percent = (mails, has) => `${((100 * mails.filter(has).length) / mails.length).toFixed(1)}%`;

/** A row for each rule, then the totals. */
export function tableOf(bad, honest) {
  const line = (name, ...cells) => name.padEnd(28) + cells.map((cell) => String(cell).padStart(9)).join('');
  const rate = (name, has) => line(name, percent(bad.mails, has), percent(honest.mails, has));
  return [
    line('rule', 'bad', 'honest'),
    ...RULES.map(({ name }) => rate(name, ({ rules }) => rules.has(name))),
    '',
    rate('any sign', ({ rules }) => rules.size > 0),
    rate('likely', ({ assessment }) => assessment === 'likely'),
    rate('likely or possibly', ({ assessment }) => assessment !== 'none'),
    '',
    line('mails', bad.mails.length, honest.mails.length),
    line('files with no mail', bad.unread, honest.unread),
    '',
    'Node cannot draw pictures, so QR codes were not read. The app reads them.',
  ].join('\n');
}
