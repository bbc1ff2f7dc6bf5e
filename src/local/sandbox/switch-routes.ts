import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { isObject, parseJson } from '../../iroh/json.ts';
import { isOnLoopback } from '../listen.ts';
import { switchesPage } from './pages.ts';
import type { Settings } from './state.ts';
import { parseSwitches, SWITCHES_PATH, SwitchError, showSwitches } from './switches.ts';

/** A browser names the page behind every POST in Origin. A tool such as curl sends none. */
function isFromOwnPageOrTool({ req }: Context): boolean {
  const origin = req.header('origin');
  return isOnLoopback(req.url) && (origin === undefined || origin === new URL(req.url).origin);
}

const wantsPage = ({ req }: Context) => req.header('accept')?.includes('text/html');

/** A form, as the page and `curl -d` send it, or a JSON object. */
function switchesIn(body: string): [string, string][] {
  const json = parseJson(body);
  const pairs = isObject(json)
    ? Object.entries(json).map(([name, value]): [string, string] => [name, String(value)])
    : [...new URLSearchParams(body)];
  if (!pairs.length) throw new SwitchError('The body names no switch. Send one such as fail-503=1.');
  return pairs;
}

/** The page of switches, and the routes that change them while the sandbox runs. */
export function switchRoutes(settings: Settings): Hono {
  const atStart = parseSwitches(Object.entries(showSwitches(settings)));

  function change(context: Context, changes: Partial<Settings>, done: string) {
    Object.assign(settings, changes);
    if (!wantsPage(context)) return context.json(showSwitches(settings));
    // After a redirect, a reload shows what is left of a count and does not set it again.
    return context.redirect(`${SWITCHES_PATH}?done=${done}`, 303);
  }

  return new Hono()
    .on('GET', ['/sandbox', '/sandbox/'], (context) => context.redirect(SWITCHES_PATH))
    .use(`${SWITCHES_PATH}/*`, bodyLimit({ maxSize: 10_000 }), async (context, next) => {
      context.header('Cache-Control', 'no-store');
      context.header('X-Frame-Options', 'DENY');
      // Under no-referrer, the page's own forms would send "Origin: null".
      context.header('Referrer-Policy', 'same-origin');
      if (context.req.method === 'GET' || isFromOwnPageOrTool(context)) return next();
      const error_description = `Only the page at ${SWITCHES_PATH}, or a tool such as curl, can set a switch, on localhost.`;
      return context.json({ error: 'forbidden', error_description }, 403);
    })
    .get(SWITCHES_PATH, (context) =>
      wantsPage(context)
        ? context.html(switchesPage(settings, { done: context.req.query('done') }))
        : context.json(showSwitches(settings)),
    )
    .post(SWITCHES_PATH, async (context) => {
      try {
        const pairs = switchesIn(await context.req.text());
        return change(context, parseSwitches(pairs), pairs[0]?.[0] ?? '');
      } catch (error) {
        if (!(error instanceof SwitchError)) throw error;
        return wantsPage(context)
          ? context.html(switchesPage(settings, { problem: error.message }), 400)
          : context.json({ error: 'invalid_request', error_description: error.message }, 400);
      }
    })
    .post(`${SWITCHES_PATH}/restore`, (context) => change(context, atStart, 'restore'));
}
