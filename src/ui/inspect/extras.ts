/** All of Inspect that a first result does not need. It is one chunk, fetched on first use. */
export { attach, detach, read, restore } from './files/attachments.ts';
export { FileList } from './files/file-list.tsx';
export { Preview } from './files/preview.tsx';
export { exportRows } from './results/export.ts';
export { getVerdicts } from './verdicts/get-verdicts.ts';
export { RowDetails } from './verdicts/row-details.tsx';
export { VerdictSummary } from './verdicts/summary.tsx';
