import { afterEach, expect, test, vi } from 'vitest';
import { inputOf } from '../../../src/cases/input.ts';
import { createReducer } from '../../../src/cases/reducer.ts';
import { emptyPart } from '../../../src/documents/part.ts';
import { NO_MAILS } from '../../../src/triage/triage.ts';

afterEach(() => vi.restoreAllMocks());

const ADDRESSES = ['192.0.2.1', '192.0.2.2', '192.0.2.3'];

const replyFor = (index) => ({
  kind: 'inspected',
  start: 10 * index,
  end: 10 * index + 9,
  observables: [{ type: 'ip', value: ADDRESSES[index] }],
});

/** Every step of its work takes a slice of its own. */
function slowReducer(triage = NO_MAILS) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  const document = { ...emptyPart('a.txt'), text: ADDRESSES.join('\n') };
  return createReducer({ createdAt: 0, input: inputOf([{ document }]), triage, ownDomains: [] });
}

const valuesIn = ({ rows }) => rows.map(({ value }) => value);

test('replies that come while a state is prepared share one more round', async () => {
  const withRoles = vi.fn(function* (rows) {
    yield;
    return { rows, mails: [] };
  });
  const reducer = slowReducer({ ...NO_MAILS, withRoles });
  const states = ADDRESSES.map((_, index) => {
    reducer.apply(replyFor(index));
    return reducer.prepare();
  });
  const [first, , last] = await Promise.all(states);
  expect(first.rows).toHaveLength(first.inspected.ever.length);
  expect(valuesIn(last)).toEqual(ADDRESSES);
  expect(reducer.state().rows).toBe(last.rows);
  expect(withRoles).toHaveBeenCalledTimes(2);
});

test('a state asked for in mid-preparation has every event, and the prepared one is no older', async () => {
  const reducer = slowReducer();
  reducer.apply(replyFor(0));
  const prepared = reducer.prepare();
  reducer.apply(replyFor(1));
  expect(valuesIn(reducer.state())).toEqual(ADDRESSES.slice(0, 2));
  expect(valuesIn(await prepared)).toEqual(ADDRESSES.slice(0, 2));
});
