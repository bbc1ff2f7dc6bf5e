import { type Signal, signal } from '@preact/signals';
import { ConfigError, connectionFromConfig } from '../../connections/config.ts';
import { FULL_SCOPES } from '../../connections/config-file.ts';
import type { Connection } from '../../iroh/connection.ts';
import { IrohError } from '../../iroh/errors.ts';
import { REGIONS, regionOf } from '../../iroh/regions.ts';
import { isScope, splitScopes } from '../../iroh/scopes.ts';
import { whyBlocked } from '../shared/host-policy.ts';
import { ScopeList } from '../shared/scope-list.tsx';
import { Field } from './fields.tsx';

const FIELD_LABELS: Record<string, string> = {
  irohUrl: 'IROH address',
  clientId: 'Client ID',
  scopes: 'Scopes',
  ownDomains: 'Our own domains',
};

/** The connection being set up. Both forms share it, so a client created in one is ready to save in the other. */
export interface Target {
  name: Signal<string>;
  region: Signal<string>;
  address: Signal<string>;
  clientId: Signal<string>;
  scopes: Signal<string>;
  ownDomains: Signal<string>;
  sandboxUrl?: string;
  fill(connection: Connection): void;
  /** Checked by the rules of config.json, in the words of the form. */
  toConnection(clientId?: string): Connection;
}

export function createTarget(known: Connection[], active?: Connection): Target {
  const sandboxUrl = known.find(({ sandbox }) => sandbox)?.irohUrl;
  const fields = {
    name: signal(''),
    region: signal('us'),
    address: signal(''),
    clientId: signal(''),
    scopes: signal(FULL_SCOPES.join(' ')),
    ownDomains: signal(''),
  };

  function setHost({ irohUrl }: Connection) {
    fields.region.value = irohUrl === sandboxUrl ? 'sandbox' : (regionOf(irohUrl) ?? 'other');
    fields.address.value = fields.region.peek() === 'other' ? irohUrl : '';
  }
  if (active) setHost(active);

  return {
    ...fields,
    sandboxUrl,
    fill(connection) {
      setHost(connection);
      fields.name.value = connection.name ?? '';
      fields.clientId.value = connection.clientId;
      fields.scopes.value = connection.scopes.join(' ');
      fields.ownDomains.value = connection.ownDomains?.join(' ') ?? '';
    },
    toConnection(clientId = fields.clientId.value) {
      const region = fields.region.value;
      const sandbox = region === 'sandbox';
      const irohUrl = sandbox ? sandboxUrl : fields.address.value.trim() || 'missing';
      try {
        const host = region in REGIONS ? { region } : { irohUrl, sandbox };
        const connection = connectionFromConfig({
          ...host,
          clientId,
          scopes: fields.scopes.value,
          ownDomains: fields.ownDomains.value,
        });
        const blocked = whyBlocked(connection.irohUrl);
        if (blocked) throw new IrohError('rejected', blocked);
        return connection;
      } catch (error) {
        throw error instanceof ConfigError
          ? new IrohError('rejected', `${FIELD_LABELS[error.field]} ${error.problem}`)
          : error;
      }
    },
  };
}

export function HostFields({ target }: { target: Target }) {
  const regions = Object.entries(REGIONS).map(([id, url]) => [
    id,
    `${id.toUpperCase()} (${new URL(url).host})`,
  ]);
  const options = {
    ...Object.fromEntries(regions),
    ...(target.sandboxUrl && { sandbox: 'Sandbox' }),
    other: 'Another host',
  };
  return (
    <>
      <Field label="Region" state={target.region} options={options} />
      {target.region.value === 'other' && (
        <Field label="IROH address" state={target.address} hint="An HTTPS origin, with no path." />
      )}
    </>
  );
}

export const ScopesField = ({ target }: { target: Target }) => (
  <Field
    label="Scopes"
    state={target.scopes}
    hint={<ScopeList scopes={splitScopes(target.scopes.value).filter(isScope)} />}
  />
);
