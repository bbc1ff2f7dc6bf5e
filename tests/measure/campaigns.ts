import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { campaignsOf } from '../../src/triage/campaigns.ts';
import { madeUpMailbox, readingOfFiles } from '../support/campaigns.ts';
import { scoreCampaigns } from './campaign-score.ts';

const USAGE = `Usage: npm run measure:campaigns -- [DIR]

Prints how well campaigns are found in a made-up mailbox and, if DIR is the email folder of Phishing Pot, in its labelled samples.`;

const LABELS = join(import.meta.dirname, 'campaign-labels');

function labelledSample(name, folder) {
  const lines = readFileSync(join(LABELS, name), 'utf8').trim().split('\n');
  return lines
    .filter((line) => !line.startsWith('#'))
    .flatMap((line) =>
      line.match(/\d+/g).map((number) => {
        const path = join(folder, `sample-${number}.eml`);
        if (!existsSync(path)) {
          console.error(`${path} is missing.\n\n${USAGE}`);
          process.exit(2);
        }
        const truth = line.startsWith('alone') ? number : line;
        return { name: `${number}.eml`, content: readFileSync(path), truth };
      }),
    )
    .sort((one, other) => one.name.localeCompare(other.name));
}

async function report(name, files) {
  const { triage } = await readingOfFiles(Object.fromEntries(files.map((one) => [one.name, one.content])));
  const truths = new Map(files.map((one) => [one.name, one.truth]));
  const { entries, trueEntries, ...shares } = scoreCampaigns(triage.mails, campaignsOf(triage), truths);
  const figures = Object.entries(shares).map(([what, share]) => `${what} ${(100 * share).toFixed(1)}%`);
  console.log(
    `${name}: ${files.length} mails in ${entries} entries (truly ${trueEntries}); ${figures.join(', ')}`,
  );
}

await report('made up', madeUpMailbox());
if (process.argv[3]) {
  // npm runs a script in the project's folder, and says here where it was called.
  const folder = resolve(process.env.INIT_CWD ?? '', process.argv[3]);
  for (const name of readdirSync(LABELS)) await report(name, labelledSample(name, folder));
}
