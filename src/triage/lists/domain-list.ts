/** Gives the listed domain that a host is, or is under. */
export type DomainList = (host: string) => string | undefined;

export const wordsOf = (list: string) => list.trim().split(/\s+/);

/** `list` is domains with white space between them. */
export function domainList(list: string): DomainList {
  const domains = new Set(wordsOf(list));
  return (host) => {
    const labels = host.split('.');
    return labels.map((_, start) => labels.slice(start).join('.')).find((name) => domains.has(name));
  };
}
