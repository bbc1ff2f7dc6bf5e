import { type Observable, observableKey } from '../iroh/inspect.ts';

const CASELESS_TYPE = /^(?:domain|hostname|email|md5|sha\d+|ipv6|mac_address)$/;

/** A URL's scheme, its user name if it has one, and its host. Case counts in the user name and after the host. */
const START_OF_URL = /^([a-z][a-z\d+.-]*:\/\/)?([^/?#\\]*@)?([^/?#\\]*)/i;

/** A browser reads these two capitals as another host than it reads their small letters. */
const OTHER_LETTERS = /[^Σẞ]+/g;

const lowerCase = (text: string) => text.replace(OTHER_LETTERS, (letters) => letters.toLowerCase());

function lowerCaseHost(url: string): string {
  const [start = '', scheme = '', user = '', host = ''] = START_OF_URL.exec(url) ?? [];
  return lowerCase(scheme) + user + lowerCase(host) + url.slice(start.length);
}

/** The form that modules are asked about: in lower case wherever case means nothing. */
export function normalized({ type, value }: Observable): Observable {
  if (type === 'url') return { type, value: lowerCaseHost(value) };
  return { type, value: CASELESS_TYPE.test(type) ? lowerCase(value) : value };
}

/** Values with one key are one row, and share their answers. */
export const keyOf = (observable: Observable) => observableKey(normalized(observable));
