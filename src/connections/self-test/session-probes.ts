import { SESSION_STATUS_PATH } from '../../iroh/grant.ts';
import { asObject } from '../../iroh/json.ts';
import { bodyOf, judged, type Probe } from './probe.ts';
import { shapeOf } from './shape.ts';

export const SESSION_PROBES: Probe[] = [
  {
    assumption: 'whoami gives a user and an organization',
    scope: 'profile:read',
    async run({ fetch }) {
      const body = await bodyOf(fetch('/iroh/profile/whoami'));
      const { user, org } = asObject(body);
      return judged(
        typeof asObject(user)['user-id'] === 'string' && typeof asObject(org).id === 'string',
        shapeOf(body, 2),
      );
    },
  },
  {
    assumption: 'session-status answers a good token with a success',
    run: async ({ fetch }) => ['held', shapeOf(await bodyOf(fetch(SESSION_STATUS_PATH)), 1)],
  },
  {
    assumption: 'A page can read the Date header',
    async run({ fetch, isCrossOrigin }) {
      if (!isCrossOrigin) return ['not tested', 'On this page’s own origin, every header can be read.'];
      const { headers } = await fetch(SESSION_STATUS_PATH);
      return judged(headers.has('date'), `Readable: ${[...headers.keys()].join(', ')}`);
    },
  },
  {
    assumption: 'A page can read Retry-After',
    run: async () => ['not tested', 'Only reaching the rate limit would show it.'],
  },
];
