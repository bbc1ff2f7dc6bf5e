import { type Signal, signal } from '@preact/signals';
import { ConfigError, connectionFromConfig } from '../../connections/config.ts';
import { FULL_SCOPES } from '../../connections/config-file.ts';
import type { Settings } from '../../connections/saved.ts';
import type { Connection } from '../../iroh/connection.ts';
import { IrohError } from '../../iroh/errors.ts';
import type { JsonObject } from '../../iroh/json.ts';
import { REGIONS, regionOf } from '../../iroh/regions.ts';
import { whyBlocked } from '../shared/host-policy.ts';

const FIELD_LABELS: Record<string, string> = {
  region: 'Region',
  irohUrl: 'IROH address',
  clientId: 'Client ID',
  scopes: 'Scopes',
  ownDomains: 'Our own domains',
};

/** The fields of a connection that is being added or edited. */
export interface ConnectionForm {
  name: Signal<string>;
  /** The last name that the page filled in, to tell it from one that the user typed. */
  offeredName: Signal<string>;
  /** The same for the region and the address. */
  offeredHost: Signal<string>;
  region: Signal<string>;
  address: Signal<string>;
  clientId: Signal<string>;
  scopes: Signal<string>;
  ownDomains: Signal<string>;
  sandboxUrl?: string;
  hasTypedName(): boolean;
  /** Fills in the name, unless the user has typed one. */
  offerName(name?: string): void;
  /** Moves to this connection's host, unless the user has chosen one or named a client. */
  offerHost(connection: Settings): void;
  /** Sets the host, the client and the scopes. */
  setClient(client: Settings): void;
  /** Empties all but the host, which counts as offered again. */
  clear(): void;
  /** Throws if a field is wrong. `overrides` stand in for fields that are not on screen. */
  toSettings(overrides?: Partial<Settings>): Settings;
}

/** Checks by the rules of config.json, in the words of the form. */
export function checkSettings(fields: JsonObject): Settings {
  try {
    return connectionFromConfig(fields);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    throw new IrohError('rejected', `${FIELD_LABELS[error.field]} ${error.problem}`);
  }
}

/** It begins on the host of `near`. The sandbox is on offer if one of `known` uses it. */
export function createConnectionForm(known: Connection[], near?: Connection): ConnectionForm {
  const sandboxUrl = known.find(({ sandbox }) => sandbox)?.irohUrl;
  const fields = {
    name: signal(''),
    offeredName: signal(''),
    offeredHost: signal(''),
    region: signal('us'),
    address: signal(''),
    clientId: signal(''),
    scopes: signal(FULL_SCOPES.join(' ')),
    ownDomains: signal(''),
  };

  function setHost({ irohUrl }: Settings) {
    fields.region.value = irohUrl === sandboxUrl ? 'sandbox' : (regionOf(irohUrl) ?? 'other');
    fields.address.value = fields.region.peek() === 'other' ? irohUrl : '';
  }

  const host = () => `${fields.region.peek()} ${fields.address.peek()}`;

  if (near) setHost(near);
  fields.offeredHost.value = host();

  const hasTypedName = () => !['', fields.offeredName.value].includes(fields.name.value.trim());

  return {
    ...fields,
    sandboxUrl,
    hasTypedName,
    offerName(name = '') {
      if (hasTypedName()) return;
      fields.name.value = name.trim();
      fields.offeredName.value = name.trim();
    },
    offerHost(connection) {
      if (fields.clientId.peek() || host() !== fields.offeredHost.peek()) return;
      setHost(connection);
      fields.offeredHost.value = host();
    },
    setClient(client) {
      setHost(client);
      fields.clientId.value = client.clientId;
      fields.scopes.value = client.scopes.join(' ');
    },
    clear() {
      for (const field of [fields.name, fields.offeredName, fields.clientId, fields.ownDomains])
        field.value = '';
      fields.scopes.value = FULL_SCOPES.join(' ');
      fields.offeredHost.value = host();
    },
    toSettings(overrides) {
      const region = fields.region.value;
      const sandbox = region === 'sandbox';
      const irohUrl = sandbox ? sandboxUrl : fields.address.value.trim() || 'missing';
      const settings = checkSettings({
        ...(region in REGIONS ? { region } : { irohUrl, sandbox }),
        clientId: fields.clientId.value,
        scopes: fields.scopes.value,
        ownDomains: fields.ownDomains.value,
        ...overrides,
      });
      const blocked = whyBlocked(settings.irohUrl);
      if (blocked) throw new IrohError('rejected', blocked);
      return settings;
    },
  };
}
