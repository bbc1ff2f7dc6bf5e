import * as ioc from 'ioc-extractor';
import type { Observable } from '../../iroh/inspect.ts';
import { LINK } from '../../text/grammar.ts';

const LONGEST_NAME = 320;
/** The library knows only hosts in ASCII, and would cut these at their last other letter. */
const INTERNATIONAL_NAME =
  /(?<![\w.\u00c0-\u052f-])[\w.-]{0,63}[\u00c0-\u052f][\w.\u00c0-\u052f-]{0,63}\.[a-z]{2,24}\b/g;

/** Finds observables as they are written. It does not refang, so that the app's own cleaning is put to the test. */
export function extract(content: string): Observable[] {
  // The library's patterns are slow on endless runs, which hold no name anyway.
  const names = content
    .replace(INTERNATIONAL_NAME, ' ')
    .replace(/[\w.%+@-]+/g, (run) => (run.length > LONGEST_NAME ? ' ' : run));
  // Its list of top-level domains lacks the reserved ones.
  const reserved = ioc
    .extractDomains(names, { strict: false })
    .filter((name) => /\.(example|test|invalid)$/i.test(name));
  const international = (content.match(INTERNATIONAL_NAME) ?? []).filter(
    (name) => ioc.extractDomains(`a${name.slice(name.lastIndexOf('.'))}`).length,
  );
  const urls = content
    .split(/[\s"<>]|[,;|](?=https?:)/)
    .filter((word) => word.includes('://'))
    .flatMap((word) =>
      word.match(INTERNATIONAL_NAME) ? (word.match(LINK) ?? []) : ioc.extractURLs(word, { strict: false }),
    )
    .map((url) => url.replace(/[.,;:!?)'\]]{1,3}$/, ''));
  const found = {
    domain: [...ioc.extractDomains(names), ...reserved, ...international],
    email: ioc.extractEmails(names, { strict: false }),
    ip: ioc.extractIPv4s(names),
    ipv6: ioc.extractIPv6s(names),
    mac_address: ioc.extractMacAddresses(names),
    md5: ioc.extractMD5s(names),
    sha1: ioc.extractSHA1s(names),
    sha256: ioc.extractSHA256s(names),
    url: urls,
  };
  return Object.entries(found).flatMap(([type, values]) =>
    [...new Set(values)].map((value) => ({ type, value })),
  );
}
