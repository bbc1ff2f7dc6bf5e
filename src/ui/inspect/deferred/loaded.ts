// What a pasted text's first result does not need, as one script: opening files, asking the modules, and details.

export { readInWorker } from '../../../documents/read-in-worker.ts';
export { modules } from '../../../investigation/modules.ts';
export { createStoredFiles } from '../../../investigation/stored-files.ts';
export { RowDetails } from '../details/row-details.tsx';
export { FileList } from '../files/file-list.tsx';
export { Preview } from '../files/preview.tsx';
export { DraftCost } from '../mail/draft-cost.tsx';
export { Filters } from '../results/filters.tsx';
export { ModuleNotes } from '../results/module-notes.tsx';
export { Searched } from '../sightings/searched.tsx';
