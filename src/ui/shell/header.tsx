import type { Identity } from '../../iroh/claims.ts';
import type { App } from '../app.ts';
import { Button } from '../shared/button.tsx';
import { notice } from '../shared/notice.ts';
import { hrefOf, PAGES, type PageName, READ } from '../shared/router.ts';
import { Switcher } from './switcher.tsx';

interface Props {
  app: App;
  current: PageName;
  /** Absent when signed out. */
  identity?: Identity;
  /** Absent until it is known. */
  keepsCases?: boolean;
}

export function Header({ app, current, identity, keepsCases }: Props) {
  const session = app.session.value;
  const signedOutPages: PageName[] = session ? ['Inspect', READ, 'Setup'] : [READ, 'Setup'];
  const pages = identity ? PAGES : signedOutPages;
  function signOut() {
    notice.value = undefined;
    app.client.value?.signOut();
  }
  return (
    <header>
      <div class="row">
        <b class="brand">IROH Lens</b>
        <nav>
          {pages.map((name) => (
            <a key={name} href={hrefOf(name)} aria-current={name === current ? 'page' : undefined}>
              {name}
            </a>
          ))}
        </nav>
        <Switcher {...app} />
        {identity && (
          <>
            <p class="user">
              <b>{identity.name ?? identity.userId}</b> <small class="quiet">{identity.orgName}</small>
            </p>
            <Button aria-describedby="at-sign-out" onClick={signOut}>
              Sign out
            </Button>
            <small class="quiet" id="at-sign-out">
              {keepsCases !== undefined && (keepsCases ? 'keeps your cases' : 'erases your cases')}
            </small>
          </>
        )}
      </div>
      {session?.connection.sandbox && (
        <p class="sandbox">
          <b>Sandbox:</b> a stand-in for IROH, with sample data.
        </p>
      )}
    </header>
  );
}
