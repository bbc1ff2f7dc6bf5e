import { expect } from 'vitest';
import { readRows } from './reading.ts';

export const textOf = async (name, content) => (await readRows(name, content)).text;
export const wordsOf = async (name, content) => (await textOf(name, content)).split(/[\s"]+/);

export const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
