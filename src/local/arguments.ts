import { parseArgs } from 'node:util';
import { ConfigError, connectionFromConfig } from '../connections/config.ts';
import { FULL_SCOPES } from '../connections/config-file.ts';
import type { Connection } from '../iroh/connection.ts';
import { DEFAULT_PORT } from './listen.ts';

export const USAGE = `Usage:
  iroh-lens [--port N] [--region R --client-id ID]   serve the site over HTTPS on loopback
  iroh-lens export DIR [--region R --client-id ID]   write a site ready to upload

With no client, the server uses the built-in sandbox, and an exported site opens on Setup.

Options:
  --port N         the port to serve on (default ${DEFAULT_PORT})
  --region R       us, eu or apjc
  --client-id ID   the id of a public client
  --scopes LIST    the scopes to ask for (default "profile inspect"; "${FULL_SCOPES.join(' ')}" adds verdicts)
  -h, --help       show this text
  -v, --version    show the version`;

export type Command =
  | { action: 'help' }
  | { action: 'version' }
  | { action: 'serve'; port: number; connection?: Connection }
  | { action: 'export'; folder: string; connection?: Connection };

const wrong = (problem: string) => new Error(`${problem} See iroh-lens --help.`);

function parse(args: string[]) {
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        port: { type: 'string' },
        region: { type: 'string' },
        'client-id': { type: 'string' },
        scopes: { type: 'string' },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean', short: 'v' },
      },
    });
  } catch (error) {
    throw wrong(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

function readConnection(region?: string, clientId?: string, scopes?: string): Connection | undefined {
  if ([region, clientId, scopes].every((value) => value === undefined)) return undefined;
  if (region === undefined || clientId === undefined)
    throw wrong('A client needs both --region and --client-id.');
  try {
    return connectionFromConfig({ region, clientId, scopes });
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    throw wrong(`--${error.field.replace('Id', '-id')} ${error.problem}`);
  }
}

export function readArguments(args: string[]): Command {
  const { values, positionals } = parse(args);
  if (values.help) return { action: 'help' };
  if (values.version) return { action: 'version' };
  const connection = readConnection(values.region, values['client-id'], values.scopes);
  const [verb, folder, ...extra] = positionals;
  if (verb === undefined) {
    const port = values.port ?? String(DEFAULT_PORT);
    if (!/^\d+$/.test(port) || +port < 1 || +port > 65535)
      throw wrong('--port must be a number from 1 to 65535.');
    return { action: 'serve', port: +port, connection };
  }
  if (verb !== 'export') throw wrong(`Unknown command ${JSON.stringify(verb)}.`);
  if (!folder || extra.length) throw wrong('export takes one folder.');
  if (values.port !== undefined) throw wrong('--port does not go with export.');
  return { action: 'export', folder, connection };
}
