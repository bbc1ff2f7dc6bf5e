/** Works out each text's result once. It forgets nothing, so make one for a piece of work, and never for a module. */
export function memoize<Result>(compute: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, { result: Result }>();
  return (text) => {
    const entry = known.get(text) ?? { result: compute(text) };
    known.set(text, entry);
    return entry.result;
  };
}
