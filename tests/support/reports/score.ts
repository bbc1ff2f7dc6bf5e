import { extractText } from 'unpdf';
import { extract } from '../../../src/local/sandbox/extract.ts';
import { sha256 } from '../documents.ts';
import { readRows } from '../reading.ts';

/** As shares: of the wrapped values, of the same, and of all rows. */
export const TARGETS = { wrong: 0.01, lost: 0.02, marked: 0.08 };

async function scoreReport({ values }, file) {
  const { sure, uncertain, text } = await readRows('report.pdf', file);
  const right = new Set(extract(values.map(({ truth }) => truth).join('\n')).map(({ value }) => value));
  const rows = [...sure, ...uncertain].filter((value) => value !== sha256(file));
  const lines = (await extractText(new Uint8Array(file))).text.join('\n');
  // A SHA-512 is no row, so it only has to be sent whole.
  const isFound = ({ kind, truth }) => (kind === 'sha512' ? text : rows).includes(truth);
  return {
    values,
    rows,
    wrapped: values.filter(({ shown }) => !lines.includes(shown)),
    wrong: rows.filter((value) => !right.has(value) && !uncertain.includes(value)),
    lost: values.filter((value) => !isFound(value)).map(({ truth }) => truth),
    marked: uncertain,
  };
}

/** Holds the rows of each file against the values that its report was made with. */
export async function score(reports, files) {
  const scores = [];
  for (const [index, report] of reports.entries()) scores.push(await scoreReport(report, files[index]));
  const all = Object.fromEntries(
    Object.keys(scores[0]).map((key) => [key, scores.flatMap((one) => one[key])]),
  );
  const rates = {
    wrong: all.wrong.length / all.wrapped.length,
    lost: all.lost.length / all.wrapped.length,
    marked: all.marked.length / all.rows.length,
  };
  return { ...all, rates };
}
