import { useMemo } from 'preact/hooks';
import { createAction } from '../../investigation/action.ts';

export const useAction = () => useMemo(createAction, []);
