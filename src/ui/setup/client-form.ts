import { type Signal, signal } from '@preact/signals';
import { FULL_SCOPES } from '../../connections/config-file.ts';
import { approvalReasons, type ClientModel } from '../../iroh/clients.ts';
import { IrohError } from '../../iroh/errors.ts';
import { splitScopes } from '../../iroh/scopes.ts';
import { redirectUri } from '../shared/router.ts';

const WEEK_IN_SECONDS = 7 * 24 * 3600;

/** White space, a comma, or a semicolon that ends an entry. Elsewhere a semicolon can be part of a path. */
const SEPARATOR = /[\s,]|;(?=\s|$|https?:)/i;

const entriesIn = (text: string) => [...new Set(text.split(SEPARATOR).filter(Boolean))];

/** The client to be created. It is always public, with the auth-code grant: this app can use no other. */
export interface ClientForm {
  name: Signal<string>;
  description: Signal<string>;
  scopes: Signal<string>;
  redirects: Signal<string>;
  availability: Signal<string>;
  accessSeconds: Signal<string>;
  refreshSeconds: Signal<string>;
  audiences: Signal<string>;
  partialScopes: Signal<boolean>;
  /** The body of the request that creates it. */
  model(): ClientModel;
}

export function createClientForm(): ClientForm {
  const fields = {
    name: signal('IROH Lens'),
    description: signal('Finds observables in reports, from the browser'),
    scopes: signal(FULL_SCOPES.join(' ')),
    redirects: signal(redirectUri),
    availability: signal('org'),
    accessSeconds: signal(''),
    refreshSeconds: signal(String(WEEK_IN_SECONDS)),
    audiences: signal(''),
    partialScopes: signal(false),
  };

  function model(): ClientModel {
    const seconds = (text: string) => (text.trim() ? Number(text) : undefined);
    const audiences = entriesIn(fields.audiences.value);
    return {
      name: fields.name.value.trim(),
      description: fields.description.value.trim(),
      scopes: splitScopes(fields.scopes.value),
      redirects: entriesIn(fields.redirects.value),
      grants: ['auth-code'],
      'client-type': 'public',
      availability: fields.availability.value as ClientModel['availability'],
      'allow-partial-user-scopes?': fields.partialScopes.value || undefined,
      audiences: audiences.length ? audiences : undefined,
      'access-token-lifetime-in-sec': seconds(fields.accessSeconds.value),
      'refresh-token-lifetime-in-sec': seconds(fields.refreshSeconds.value),
    };
  }

  return { ...fields, model };
}

/** A URL parser takes `localhost:5443/x` for a scheme and a path, and repairs `https:/x`. IROH compares the text. */
const ABSOLUTE_HTTP = /^https?:\/\/[^/]/i;
const NEVER_IN_A_URL = /["<>\\`“”‘’]/;

function redirectProblem(uri: string): string | undefined {
  const entry = `The redirect “${uri}”`;
  if (!ABSOLUTE_HTTP.test(uri)) return `${entry} must be a whole URL that begins with https:// or http://.`;
  if (!URL.canParse(uri) || NEVER_IN_A_URL.test(uri)) return `${entry} is not a valid URL.`;
  if (uri.includes('#')) return `${entry} must have no # part.`;
  const { username, password } = new URL(uri);
  return username || password ? `${entry} must have no user name or password.` : undefined;
}

/** Empty if there is none. */
export const redirectsProblem = ({ redirects }: ClientModel) =>
  redirects.flatMap((uri) => redirectProblem(uri) ?? []).join(' ');

export function checkModel(client: ClientModel): void {
  const lifetimes = [client['access-token-lifetime-in-sec'], client['refresh-token-lifetime-in-sec']];
  const problem = [
    !client.name && 'Give the client a name.',
    !client.scopes.length && 'Name at least one scope.',
    !client.redirects.length && 'Name at least one redirect URI.',
    redirectsProblem(client),
    lifetimes.some((seconds) => seconds !== undefined && !(Number.isInteger(seconds) && seconds > 0)) &&
      'A lifetime must be a whole number of seconds, or empty.',
  ].find(Boolean);
  if (problem) throw new IrohError('rejected', problem);
}

export const approvalRequest = (client: ClientModel, irohUrl: string, clientId = '(its id, once created)') =>
  [
    `Please approve the OAuth2 client “${client.name}” on ${irohUrl}.`,
    '',
    `Client id: ${clientId}`,
    `Scopes: ${client.scopes.join(' ')}`,
    `Redirects: ${client.redirects.join(' ')}`,
    `Availability: ${client.availability}`,
    '',
    'It needs approval because:',
    ...approvalReasons(client).map((reason) => `- ${reason}`),
    '',
    'The app runs in the browser and cannot keep a password, so it uses the authorization code grant with PKCE (S256).',
  ].join('\n');
