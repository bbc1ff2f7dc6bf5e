import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { freePort } from '../support/servers.ts';
import { WEBKIT_DRIVER, XVFB } from './installed.ts';

async function startDisplay() {
  const server = spawn(XVFB, ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');
  return { server, name: `:${String(number).trim()}` };
}

/** WebKitGTK through WebDriver, with its files in `folder`. */
export async function startWebKit(folder) {
  const display = await startDisplay();
  const port = await freePort();
  const driver = spawn(WEBKIT_DRIVER, [`--port=${port}`], {
    stdio: 'ignore',
    env: { ...process.env, DISPLAY: display.name, XDG_DATA_HOME: folder, XDG_CACHE_HOME: folder },
  });
  const stop = () => [driver, display.server].map((child) => child.kill());

  async function send(method, path, body) {
    const reply = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }

  async function startSession() {
    await expect(() => send('GET', '/status')).toPass({ timeout: 30_000 });
    return send('POST', '/session', { capabilities: { alwaysMatch: { acceptInsecureCerts: true } } });
  }
  const { sessionId } = await startSession().catch((error) => {
    stop();
    throw error;
  });
  const command = (path, body = {}) => send('POST', `/session/${sessionId}${path}`, body);
  const find = async (value) => Object.values(await command('/element', { using: 'xpath', value }))[0];

  const handles = () => send('GET', `/session/${sessionId}/window/handles`);
  const known = new Set(await handles());

  /** Commands go to the window that was last shown. */
  async function drive(handle) {
    known.add(handle);
    const show = () => command('/window', { handle });
    await show();
    return {
      goto: (url) => command('/url', { url }),
      // A script that is sent while the page goes back may never be answered, so the driver waits.
      back: () => command('/back'),
      evaluate: (script, ...args) =>
        command('/execute/sync', { script: `return (${script})(...arguments)`, args }),
      click: async (xpath) => command(`/element/${await find(xpath)}/click`),
      // The driver never answers a pointer action, so there is no middle click.
      async clickInFrame(id) {
        await command('/frame', { id: 0 });
        await command(`/element/${await find(`//*[@id="${id}"]`)}/click`);
        await command('/frame', { id: null });
      },
      type: async (xpath, text) => command(`/element/${await find(xpath)}/value`, { text }),
      show,
    };
  }

  return {
    close: () => send('DELETE', `/session/${sessionId}`).finally(stop),
    /** Only a window can open a popup: the browser leaves a new tab in the background. */
    async newTab(type = 'tab') {
      const { handle } = await command('/window/new', { type });
      const tab = await drive(handle);
      await command('/window/rect', { width: 1280, height: 880 });
      return tab;
    },
    windowCount: async () => (await handles()).length,
    async newPopup() {
      const handle = (await handles()).find((handle) => !known.has(handle));
      return handle && drive(handle);
    },
  };
}
