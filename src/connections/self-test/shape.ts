import { isObject } from '../../iroh/json.ts';

/** A key with a digit, a capital, a dot or an @ may be somebody's id or address. */
const PLAIN_KEY = /^[a-z][a-z_?-]{0,39}$/;

/** The keys and types of a reply, down to a depth, and none of its values. A list stands for its first item. */
export function shapeOf(value: unknown, depth: number): string {
  if (Array.isArray(value)) return `[${value.length ? shapeOf(value[0], depth) : ''}]`;
  if (!isObject(value)) return value === null ? 'null' : typeof value;
  if (!depth) return 'object';
  const fields = Object.entries(value).map(
    ([key, field]) => `${PLAIN_KEY.test(key) ? key : '…'}: ${shapeOf(field, depth - 1)}`,
  );
  return `{${[...new Set(fields)].slice(0, 30).join(', ')}}`;
}
