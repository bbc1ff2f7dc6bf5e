import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { assessFolder, tableOf } from './rates.ts';

const USAGE = `Usage: npm run measure:mail -- BAD_DIR HONEST_DIR [options]

Prints how often each rule fires on the mails in two folders, one mail a file.

  --own-domains A,B   the domains of the organization that received them
  --with-filters      keep the spam filters' verdicts, which are otherwise removed
  --list              also name each false alarm and each miss`;

const OPTIONS = {
  'own-domains': { type: 'string', default: '' },
  'with-filters': { type: 'boolean' },
  list: { type: 'boolean' },
};

function fail(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({ args: process.argv.slice(3), options: OPTIONS, allowPositionals: true });
  } catch (error) {
    return fail(error.message);
  }
}

const { values, positionals } = readArguments();
if (positionals.length !== 2) fail('Name two folders: one of phishing or spam, and one of honest mail.');
// npm runs a script in the project's folder, and says here where it was called.
const folders = positionals.map((folder) => resolve(process.env.INIT_CWD ?? '', folder));
for (const folder of folders) {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) fail(`${folder} is no folder.`);
}

const options = {
  ownDomains: values['own-domains']
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean),
  withFilters: values['with-filters'],
};
const sets = [];
for (const folder of folders) {
  const set = await assessFolder(folder, options);
  if (!set.mails.length) fail(`${folder} has no mail.`);
  sets.push(set);
}
const [bad, honest] = sets;

console.log(tableOf(bad, honest));
if (values.list) {
  const misses = bad.mails.filter(({ assessment }) => assessment === 'none');
  const alarms = honest.mails.filter(({ assessment }) => assessment !== 'none');
  console.log();
  for (const { assessment, path, rules } of [...alarms, ...misses]) console.log(assessment, path, ...rules);
}
