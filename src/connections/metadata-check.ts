import { isFailure } from '../iroh/errors.ts';
import { asList, asText, isObject, type JsonObject } from '../iroh/json.ts';
import { endpoint } from '../iroh/metadata.ts';

export type Outcome = 'passed' | 'warning' | 'failed' | 'unknown';

/** The text says what was found and, unless it passed, the remedy. */
export type Finding = [Outcome, string];

export const CHECK_HOST = 'Check the region or the IROH address.';

const REQUIRED = ['issuer', 'authorization_endpoint', 'token_endpoint'];

/** What sign-in uses, by the list that must offer it. RFC 8414 §2 lets only the grants go without saying. */
const NEEDED = [
  { list: 'response_types_supported', value: 'code' },
  { list: 'grant_types_supported', value: 'authorization_code', isDefault: true },
  { list: 'code_challenge_methods_supported', value: 'S256' },
];

/** RFC 8414 §3.3 wants the issuer to be the host. IROH's is a name, so only a URL is compared. */
const isAnotherHost = (issuer: string, irohUrl: string) =>
  /^https?:\/\//i.test(issuer) && !(URL.canParse(issuer) && new URL(issuer).origin === irohUrl);

function judgeOffers(metadata: JsonObject): Finding | undefined {
  const unlisted = NEEDED.filter(({ list, value }) => !asList(metadata[list]).includes(value));
  const refused = unlisted.find(({ list }) => Array.isArray(metadata[list]));
  if (refused) {
    return ['failed', `Sign-in needs ${refused.value}, and ${refused.list} leaves it out. ${CHECK_HOST}`];
  }
  const missing = unlisted.filter(({ isDefault }) => !isDefault).map(({ list }) => list);
  if (!missing.length) return undefined;
  return ['warning', `The metadata lacks ${missing.join(' and ')}, which IROH’s has. ${CHECK_HOST}`];
}

/** Judges the body of a host's RFC 8414 metadata. */
export function judgeMetadata(metadata: unknown, irohUrl: string): Finding {
  if (!isObject(metadata)) {
    return [
      'failed',
      `${irohUrl} answers, but not with OAuth metadata. Check the region or the IROH address, and any proxy.`,
    ];
  }
  const missing = REQUIRED.filter((name) => !asText(metadata[name]));
  if (missing.length) {
    return [
      'failed',
      `${irohUrl} answers, but not with OAuth metadata: it lacks ${missing.join(', ')}. ${CHECK_HOST}`,
    ];
  }
  try {
    endpoint(metadata, irohUrl, 'authorization_endpoint');
    endpoint(metadata, irohUrl, 'token_endpoint');
  } catch (error) {
    if (!isFailure(error)) throw error;
    return ['failed', `${error.message} ${CHECK_HOST}`];
  }
  const issuer = String(metadata.issuer).slice(0, 200);
  const finding = judgeOffers(metadata);
  if (finding) return finding;
  if (isAnotherHost(issuer, irohUrl)) {
    return ['warning', `The metadata names another host as its issuer, “${issuer}”. ${CHECK_HOST}`];
  }
  return ['passed', `Issuer “${issuer}”, tokens from ${endpoint(metadata, irohUrl, 'token_endpoint')}.`];
}
