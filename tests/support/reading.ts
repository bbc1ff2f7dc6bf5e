import './newer-javascript.ts';
import { flatten } from '../../src/documents/flatten.ts';
import { locateParts } from '../../src/documents/locations.ts';
import { walk } from '../../src/documents/part.ts';
import { readDocument } from '../../src/documents/read.ts';
import { extract } from '../../src/local/sandbox/extract.ts';
import { createFindings } from '../../src/observables/findings.ts';
import { atOnce } from '../../src/text/slices.ts';

export const warningsIn = (document) =>
  [...walk(document)].flatMap(({ part, path }) => part.warnings.map((warning) => `${path}: ${warning}`));

export const pathsOf = ({ locations }) => locations.map(({ path }) => path);

/** From a file, or from pasted text when there is no name, to the rows that the sandbox's extraction leads to. */
export async function readRows(name, content) {
  const document = await readDocument(
    name || 'Pasted text',
    name ? new Uint8Array(Buffer.from(content)) : content,
    { ownDomains: ['corp.example'] },
  );
  const corpus = flatten(locateParts([document]));
  const findings = createFindings(corpus);
  atOnce(findings.adding(0, corpus.text.length, extract(corpus.text)));
  const rows = findings.inOrder().map((row) => ({ ...row, paths: pathsOf(row) }));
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
