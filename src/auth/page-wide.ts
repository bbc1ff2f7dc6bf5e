/**
 * A record that every copy of this code in the page shares, since two bundles share its address too.
 * They may be of different releases: add fields freely, and change none.
 */
export function pageWide<T extends object>(name: string): Partial<T> {
  const page = globalThis as Record<symbol, Partial<T> | undefined>;
  const key = Symbol.for(`iroh-lens ${name}`);
  page[key] ??= {};
  return page[key];
}
