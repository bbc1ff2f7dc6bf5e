import { Gunzip } from 'fflate';
import type { Reader } from '../reader.ts';
import { inflate } from './inflate.ts';

export const read: Reader = ({ name, bytes }, output) => {
  const inner = name
    .replace(/^.*\//, '')
    .replace(/\.tgz$/i, '.tar')
    .replace(/\.gz$/i, '');
  return output.addMembers([{ name: inner, open: () => inflate(Gunzip, bytes, output.budget) }]);
};
