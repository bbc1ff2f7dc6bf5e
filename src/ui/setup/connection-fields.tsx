import type { Signal } from '@preact/signals';
import { REGIONS } from '../../iroh/regions.ts';
import { isScope, splitScopes } from '../../iroh/scopes.ts';
import { ScopeList } from '../shared/scope-list.tsx';
import type { ConnectionForm } from './connection-form.ts';
import { Field } from './fields.tsx';

interface Props {
  form: ConnectionForm;
}

export function HostFields({ form }: Props) {
  const regions = Object.entries(REGIONS).map(([id, url]) => [
    id,
    `${id.toUpperCase()} (${new URL(url).host})`,
  ]);
  const options = {
    ...Object.fromEntries(regions),
    ...(form.sandboxUrl && { sandbox: 'Sandbox' }),
    other: 'Another host',
  };
  return (
    <>
      <Field label="Region" state={form.region} options={options} />
      {form.region.value === 'other' && (
        <Field label="IROH address" state={form.address} hint="An HTTPS origin, with no path." />
      )}
    </>
  );
}

export const ScopesField = ({ state }: { state: Signal<string> }) => (
  <Field
    label="Scopes"
    state={state}
    hint={<ScopeList scopes={splitScopes(state.value).filter(isScope)} />}
  />
);

export const OwnDomainsField = ({ state }: { state: Signal<string> }) => (
  <Field
    label="Our own domains"
    state={state}
    hint="Optional, with spaces or commas between them. Their hosts and addresses are not sent to modules unless you select them."
  />
);

/** All but the name. */
export const SettingsFields = ({ form }: Props) => (
  <>
    <HostFields form={form} />
    <Field
      label="Client ID"
      state={form.clientId}
      hint="Of a public client. A client password is never used."
    />
    <ScopesField state={form.scopes} />
    <OwnDomainsField state={form.ownDomains} />
  </>
);
