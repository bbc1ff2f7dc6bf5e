/** Gives the listed domain that a host is, or is under. */
export type DomainList = (host: string) => string | undefined;

export const wordsOf = (list: string) => list.trim().split(/\s+/);

/** `list` is domains with white space between them. */
export function domainList(list: string): DomainList {
  const domains = new Set(wordsOf(list));
  return (host) => {
    let name = host;
    while (!domains.has(name)) {
      const dot = name.indexOf('.');
      if (dot < 0) return undefined;
      name = name.slice(dot + 1);
    }
    return name;
  };
}
