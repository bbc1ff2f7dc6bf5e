// All that is needed only once a file is opened, or a text needs a reader, as one script.

export { readInWorker } from '../../../documents/read-in-worker.ts';
export { createStoredFiles } from '../../../investigation/stored-files.ts';
export { FileList } from './file-list.tsx';
export { Preview } from './preview.tsx';
