import './newer-javascript.ts';
import { flatten } from '../../src/documents/flatten.ts';
import { warningsIn } from '../../src/documents/part.ts';
import { readDocument } from '../../src/documents/read.ts';
import { extract } from '../../src/local/sandbox/extract.ts';
import { createFindings } from '../../src/observables/findings.ts';

/** From a file, or from pasted text when there is no name, to the rows that the sandbox's extraction leads to. */
export async function readRows(name, content) {
  const document = await readDocument(
    name || 'Pasted text',
    name ? new Uint8Array(Buffer.from(content)) : content,
    { ownDomains: ['corp.example'] },
  );
  const corpus = flatten([document]);
  const findings = createFindings(corpus);
  findings.add(0, corpus.text.length, extract(corpus.text));
  const rows = findings.inOrder();
  return {
    document,
    text: corpus.text,
    warnings: warningsIn(document),
    rows,
    row: (value) => rows.find((row) => row.value === value),
    sure: rows.filter(({ uncertainty }) => !uncertainty).map(({ value }) => value),
    uncertain: rows.filter(({ uncertainty }) => uncertainty).map(({ value }) => value),
  };
}

export const hashesIn = ({ rows }) => rows.filter(({ type }) => type === 'sha256').map(({ value }) => value);
