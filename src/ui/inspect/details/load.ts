import { lazy, loadCode } from '../../shared/lazy.tsx';

const importDetails = () => import('./loaded.ts');

/** If that fails, using it says so. */
export const preloadDetails = () => void importDetails().catch(() => {});

export const RowDetails = lazy(async () => (await loadCode(importDetails())).RowDetails);

export const Searched = lazy(async () => (await loadCode(importDetails())).Searched);
