import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { asList, asObject, asText } from '../../iroh/json.ts';
import type { Whoami } from '../../iroh/profile.ts';
import { covers } from '../../iroh/scopes.ts';
import { Alert } from '../shared/alert.tsx';
import { Button } from '../shared/button.tsx';
import { Card } from '../shared/card.tsx';
import { Facts } from '../shared/facts.tsx';
import { formatDate } from '../shared/format-time.ts';
import { ScopeList } from '../shared/scope-list.tsx';
import { maskedJson } from './masked-json.ts';
import type { Profile } from './profile.ts';

const texts = (value: unknown) => [value].flat().flatMap((item) => asText(item) ?? []);
const id = (value: unknown) => asText(value) && <code>{asText(value)}</code>;
const status = (enabled: unknown) => typeof enabled === 'boolean' && (enabled ? 'Enabled' : 'Disabled');
const none = <p class="quiet">IROH lists none.</p>;

function date(value: unknown) {
  const time = Date.parse(asText(value) ?? '');
  return time ? formatDate(time) : asText(value);
}

function Details({ profile, granted, asked }: { profile: Whoami; granted: string[]; asked: string[] }) {
  const user = asObject(profile.user);
  const org = asObject(profile.org);
  const userScopes = texts(user.scopes).sort();
  const providers = asList(user['idp-mappings']).map(asObject);
  const signIns = texts(user['last-logged-at']).sort().reverse().slice(0, 10);
  const withheld = asked.filter((scope) => !covers(granted, scope));
  return (
    <div class="cards">
      <Card title="User">
        <Facts
          facts={{
            Name: asText(user['user-name']),
            Nickname: asText(user['user-nick']),
            Email: asText(user['user-email']),
            Role: asText(user.role) ?? texts(user['role-ids']).join(', '),
            Status: status(user['enabled?']),
            Created: date(user['created-at']),
            ID: id(user['user-id']),
          }}
        />
      </Card>
      <Card title="Organization">
        <Facts
          facts={{
            Name: asText(org.name),
            Status: status(org['enabled?']),
            SCIM: asText(org['scim-status']),
            Created: date(org['created-at']),
            ID: id(org.id ?? user['org-id']),
          }}
        />
      </Card>
      <Card title="Your scopes">
        {userScopes.length ? (
          <ul class="plain tags">
            {userScopes.map((scope) => (
              <li key={scope}>{id(scope)}</li>
            ))}
          </ul>
        ) : (
          none
        )}
      </Card>
      <Card title="Granted to this app">
        <ScopeList scopes={granted} />
        {withheld.length > 0 && <p class="note warning">Asked for, but not granted: {withheld.join(', ')}</p>}
      </Card>
      <Card title="Identity providers">
        {providers.length
          ? providers.map((provider, index) => (
              <Facts
                key={index}
                facts={{
                  Provider: asText(provider.idp),
                  'Your ID there': id(provider['user-identity-id']),
                  'Organization ID': id(provider['organization-id']),
                }}
              />
            ))
          : none}
      </Card>
      <Card title="Recent sign-ins">
        {signIns.length ? (
          <ul class="plain">
            {signIns.map((time) => (
              <li key={time}>{date(time)}</li>
            ))}
          </ul>
        ) : (
          none
        )}
      </Card>
    </div>
  );
}

export function ProfilePage({
  profile,
  granted,
  asked,
}: {
  profile: Profile;
  granted: string[];
  asked: string[];
}) {
  useEffect(profile.load, [profile]);
  const showRaw = useSignal(false);
  const data = profile.data.value;
  const { error } = profile.loading.value;
  return (
    <>
      <Alert error={error}>
        {data && 'This is the profile as it was last loaded. '}
        <Button onClick={profile.load}>Retry</Button>
      </Alert>
      {!data && !error && <p role="status">Asking IROH who you are…</p>}
      {data && (
        <>
          <Details profile={data} granted={granted} asked={asked} />
          <details
            onToggle={(event) => {
              showRaw.value = event.currentTarget.open;
            }}
          >
            <summary>Raw JSON</summary>
            {showRaw.value && <pre class="card">{maskedJson(data)}</pre>}
          </details>
        </>
      )}
    </>
  );
}
