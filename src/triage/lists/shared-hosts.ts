import { freeHostOf } from './free-hosting.ts';
import { isFreeMail } from './free-mail.ts';
import { relayProviderOf } from './relays.ts';
import {
  type HostList,
  hostList,
  isDocumentHost,
  isFontOrSchemaHost,
  isMailService,
  isPictureHost,
  isPopularSite,
  isRedirector,
  isSocialSite,
} from './shared-services.ts';
import { shortenerOf } from './shorteners.ts';

/** Storage that has the bucket's name in the path. With that name before it, the host is the tenant's own. */
const STORAGE_ENDPOINTS = [
  /^s3(?:[.-]dualstack)?(?:[.-][a-z]{2}(?:-[a-z]+)+-\d+)?\.(?:amazonaws|wasabisys|backblazeb2)\.com$/,
  /^f\d{3}\.backblazeb2\.com$/,
  /^[a-z]{2,3}\d\.(?:digitaloceanspaces|contabostorage)\.com$/,
  /^[a-z]{2}-[a-z]+-\d\.linodeobjects\.com$/,
];

const isStorageGateway = hostList('gateway.ipfs.io gateway.pinata.cloud storage.yandexcloud.net');

/** Other names under this domain are rented machines and users' own scripts. */
const GOOGLE_PICTURES = /^(?:ci|lh)\d(?:-\w+)?\.googleusercontent\.com$/;
const GOOGLE_IN_A_COUNTRY = /^(?:(?:maps|images|translate)\.)?google\.(?:com?\.)?[a-z]{2}$/;

/** The listed name itself. A name under it, such as `evil.pages.dev`, belongs to one tenant. */
const isFreeHost = (host: string) =>
  freeHostOf(host) === host || isStorageGateway(host) || STORAGE_ENDPOINTS.some((form) => form.test(host));

/** The first that fits names the host. */
const KINDS = {
  'link shortener': (host) => shortenerOf(host) === host,
  'free mail provider': isFreeMail,
  'hosting service': isFreeHost,
  'font or schema host': isFontOrSchemaHost,
  'picture host': (host) => isPictureHost(host) || GOOGLE_PICTURES.test(host),
  'document host': isDocumentHost,
  'social site': isSocialSite,
  'mail service': isMailService,
  redirector: (host) => isRedirector(host) || GOOGLE_IN_A_COUNTRY.test(host),
  'popular site': isPopularSite,
} satisfies Record<string, HostList>;

export type SharedKind = keyof typeof KINDS | 'relay';

export interface SharedHost {
  kind: SharedKind;
  /** Of a relay. */
  provider?: string;
}

const BRACKETS_OR_FINAL_DOT = /^\[|[\].]$/g;

/**
 * Says what a host name or IP address is, if everyone shares it. Such a host is no indicator: a sighting of it, or
 * two mails that have it in common, show nothing. A tenant's own name at a provider is not shared.
 */
export function sharedHostOf(nameOrAddress: string): SharedHost | undefined {
  const host = nameOrAddress.toLowerCase().replace(BRACKETS_OR_FINAL_DOT, '');
  if (!host) return undefined;
  const provider = relayProviderOf(host);
  if (provider) return { kind: 'relay', provider };
  const name = host.replace(/^www\.(?=.+\.)/, '');
  const kinds = Object.keys(KINDS) as (keyof typeof KINDS)[];
  const kind = kinds.find((one) => KINDS[one](name));
  return kind && { kind };
}
