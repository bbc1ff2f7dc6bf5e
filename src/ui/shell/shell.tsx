import './shell.css';
import { signal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import type { App } from '../app.ts';
import { InspectPage } from '../inspect/inspect-page.tsx';
import { Alert } from '../shared/alert.tsx';
import { lazy, loadCode } from '../shared/lazy.tsx';
import { notice } from '../shared/notice.ts';
import { page, READ } from '../shared/router.ts';
import { useUserData } from '../signed-in.ts';
import { otherTabNote } from '../signed-out/sign-out-notes.ts';
import { SignedOutPage } from '../signed-out/signed-out-page.tsx';
import { ConfigAlert } from './config-alert.tsx';
import { Header } from './header.tsx';

const SetupPage = lazy(async () => (await loadCode(import('../setup/setup-page.tsx'))).SetupPage);
const ReadPage = lazy(async () => (await loadCode(import('../inspect/mail/loaded.ts'))).ReadPage);
const CasesPage = lazy(async () => (await loadCode(import('../cases/cases-page.tsx'))).CasesPage);
const ProfilePage = lazy(async () => (await loadCode(import('../profile/profile-page.tsx'))).ProfilePage);
const SessionPage = lazy(async () => (await loadCode(import('../session/session-page.tsx'))).SessionPage);

/** Takes the focus when the page changes, so that keyboard and screen reader users begin at its top. */
function Heading({ title }: { title: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  const shown = useRef(title);
  useEffect(() => {
    document.title = `${title} · IROH Lens`;
    if (shown.current !== title) heading.current?.focus();
    shown.current = title;
  }, [title]);
  return (
    <h1 tabIndex={-1} ref={heading}>
      {title}
    </h1>
  );
}

/** Most openings are over before this shows, and drawing it would only slow them. */
const slow = signal(false);
setTimeout(() => {
  slow.value = true;
}, 150);

const Opening = () =>
  slow.value && (
    <main>
      <h1>IROH Lens</h1>
      <p role="status">Opening…</p>
    </main>
  );

const UNSAVED_TOKEN =
  'This browser’s storage refuses to save. Keep this tab open to stay signed in, and free some disk space.';
const UNSAVED_SIGN_OUT =
  'This browser’s storage has not saved your sign-out yet, so the tokens are still on this device. Keep this tab open until this message goes, or clear this site’s data.';

export function Shell({ app }: { app: App }) {
  const client = app.client.value;
  const session = app.session.value;
  const state = client?.state;
  const data = useUserData(app);
  const user = state?.status === 'signed-in' ? state : undefined;
  // The signed-out page names the host, so it waits for today's config.json.
  const awaitsConfig = !user && (app.starting.value || !app.directory.settled.value);
  if (state?.status === 'starting' || awaitsConfig) return <Opening />;

  const current = session || page.value === READ ? page.value : 'Setup';
  const isWelcome = !user && current !== 'Setup' && current !== READ;
  const identity = data?.profile.identity.value;
  const news = notice.value ?? otherTabNote(session);
  const failure = typeof news === 'string' ? undefined : news;
  // The Profile page shows this itself; elsewhere it only matters when the header lacks a name.
  const profileFailure =
    identity?.name || current === 'Profile' ? undefined : data?.profile.loading.value.error;

  function content() {
    if (current === READ) return <ReadPage app={app} />;
    if (current === 'Setup' || !session) return <SetupPage app={app} />;
    if (state?.status === 'signed-out') {
      return <SignedOutPage app={app} connection={session.connection} state={state} />;
    }
    if (!user || !data || !client) return null;
    const { connection } = session;
    const { send } = app.platform;
    if (current === 'Cases') return <CasesPage key={user.owner} user={data} app={app} />;
    if (current === 'Profile') {
      return (
        <ProfilePage
          key={user.owner}
          profile={data.profile}
          granted={user.scopes}
          asked={connection.scopes}
        />
      );
    }
    if (current === 'Session') {
      return (
        <SessionPage
          key={user.owner}
          session={session}
          user={user}
          send={send}
          requests={app.requests}
          signOut={client.signOut}
        />
      );
    }
    return (
      <InspectPage
        key={user.owner}
        workspace={data.workspace}
        history={{ records: data.history.records, changes: app.storageChanges }}
        scopes={user.scopes}
        {...data.preferences}
        fetchSample={connection.sandbox ? (name) => send(`${connection.irohUrl}/sandbox/${name}`) : undefined}
      />
    );
  }

  return (
    <>
      <Header app={app} current={current} identity={identity} keepsCases={data?.keepsCases.value} />
      <main class={isWelcome ? 'welcome' : undefined}>
        <Heading title={isWelcome ? 'See what’s in a report' : current} />
        {typeof news === 'string' && (
          <p class="note" role="status">
            {news}
          </p>
        )}
        <Alert error={failure} />
        {app.directory.suspectConfig.value === undefined ? (
          <Alert error={app.directory.error.value} />
        ) : (
          <ConfigAlert app={app} />
        )}
        {client?.unsaved && <Alert error={user ? UNSAVED_TOKEN : UNSAVED_SIGN_OUT} />}
        <Alert error={profileFailure} />
        {content()}
      </main>
    </>
  );
}
