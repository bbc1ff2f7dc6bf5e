import { loadCode } from '../shared/lazy.tsx';

export const loadExtras = () => loadCode(import('./extras.ts'));
