import './base.css';
import './shell.css';
import { signal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { isFailure } from '../../iroh/errors.ts';
import type { App } from '../app.ts';
import { InspectPage } from '../inspect/inspect-page.tsx';
import { Alert } from '../shared/alert.tsx';
import { lazy, loadCode } from '../shared/lazy.tsx';
import { notice } from '../shared/notice.ts';
import { page } from '../shared/router.ts';
import { SignedOutPage } from '../signed-out/signed-out-page.tsx';
import { Header } from './header.tsx';
import { useStay } from './stay.ts';

const SetupPage = lazy(async () => (await loadCode(import('../setup/setup-page.tsx'))).SetupPage);
const SIGNED_IN_PAGES = {
  Inspect: InspectPage,
  Profile: lazy(async () => (await loadCode(import('../profile/profile-page.tsx'))).ProfilePage),
  Session: lazy(async () => (await loadCode(import('../session/session-page.tsx'))).SessionPage),
};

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

export function Shell({ app }: { app: App }) {
  const session = app.session.value;
  const state = session?.state.value;
  const stay = useStay(app, session);
  const user = state?.status === 'signed-in' ? state : undefined;
  // A sign-in must never go to a host that a stale config.json named.
  const waiting =
    state?.status === 'starting' || (!user && (app.starting.value || !app.directory.settled.value));
  if (waiting) return <Opening />;

  const current = session ? page.value : 'Setup';
  const identity = stay?.profile.identity.value;
  const news = notice.value;
  // A used callback is no news to someone who is signed in.
  const failure = typeof news === 'string' || (user && isFailure(news, 'signed-out')) ? undefined : news;

  function content() {
    if (current === 'Setup' || !session) return <SetupPage app={app} />;
    if (state?.status === 'signed-out') return <SignedOutPage session={session} state={state} />;
    const Page = SIGNED_IN_PAGES[current];
    return user && stay && <Page key={user.owner} {...stay} app={app} session={session} user={user} />;
  }

  return (
    <>
      <Header app={app} current={current} identity={identity} />
      <main class={user || current === 'Setup' ? undefined : 'welcome'}>
        <Heading title={user || current === 'Setup' ? current : 'See what’s in a report'} />
        {typeof news === 'string' && (
          <p class="note" role="status">
            {news}
          </p>
        )}
        <Alert error={failure ?? app.directory.error.value} />
        <Alert
          error={
            session?.unsaved.value &&
            `This browser’s storage refuses to save. ${user ? 'Keep this tab open to stay signed in' : 'Clear this site’s data to be sure that the tokens are gone'}, and free some disk space.`
          }
        />
        <Alert error={!identity?.name && current !== 'Profile' && stay?.profile.loading.value.error} />
        {content()}
      </main>
    </>
  );
}
