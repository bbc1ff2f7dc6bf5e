import { parseArgs } from 'node:util';
import { ConfigError, connectionFromConfig } from '../connections/config.ts';
import { FULL_SCOPES } from '../connections/config-file.ts';
import type { Connection } from '../iroh/connection.ts';
import { regionOf } from '../iroh/regions.ts';
import { ANY_CLIENT, type ConfigFields } from './config-json.ts';
import { DEFAULT_PORT } from './listen.ts';
import { DEFAULT_SETTINGS, type Settings } from './sandbox/state.ts';
import {
  parseSwitchList,
  SWITCHES,
  SWITCHES_PATH,
  SWITCHES_VARIABLE,
  SwitchError,
  switchesFromEnvironment,
} from './sandbox/switches.ts';

const SWITCH_HELP = SWITCHES.map(
  ({ name, about, takes, show }) =>
    `  ${name.padEnd(22)}${about}\n${' '.repeat(24)}${takes}; default ${show(DEFAULT_SETTINGS)}`,
).join('\n');

export const USAGE = `Usage:
  iroh-lens [--port N] [--region R --client-id ID]   serve the site over HTTPS on loopback
  iroh-lens export DIR [--region R --client-id ID]   write a site ready to upload

With no client, the server uses the built-in sandbox, and a new export opens on Setup.
Exporting again keeps every field of the folder's config.json that no option sets.

Options:
  --port N              the port to serve on (default ${DEFAULT_PORT})
  --region R            us, eu or apjc
  --client-id ID        the id of a public client
  --scopes LIST         the scopes to ask for (default "profile inspect"; "${FULL_SCOPES.join(' ')}" adds verdicts)
  --own-domains LIST    your organization's domains, which are held back from the modules; may be repeated
  --sandbox NAME=VALUE  sets a switch of the sandbox; may be repeated
  -h, --help            show this text
  -v, --version         show the version

Switches of the sandbox:
${SWITCH_HELP}

${SWITCHES_VARIABLE}="NAME=VALUE NAME=VALUE" sets them too, also for npm run dev.
To change one while the server runs, open ${SWITCHES_PATH}, or POST NAME=VALUE to it.`;

export type Command =
  | { action: 'help' }
  | { action: 'version' }
  | {
      action: 'serve';
      port: number;
      connection?: Connection;
      ownDomains?: string[];
      switches: Partial<Settings>;
    }
  | { action: 'export'; folder: string; fields: ConfigFields };

const NEEDS_BOTH = 'A client needs both --region and --client-id.';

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
        'own-domains': { type: 'string', multiple: true },
        sandbox: { type: 'string', multiple: true },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean', short: 'v' },
      },
    });
  } catch (error) {
    throw wrong(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

type Options = ReturnType<typeof parse>['values'];

/** Checks the options as the app would check config.json, and names the option in its error. */
function checked(config: ConfigFields): Connection {
  try {
    return connectionFromConfig({ ...ANY_CLIENT, ...config });
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const option = error.field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw wrong(`--${option} ${error.problem}`);
  }
}

/** Only the fields that were given, so that an export keeps the others. */
function readFields({
  region,
  'client-id': clientId,
  scopes,
  'own-domains': ownDomains,
}: Options): ConfigFields {
  const fields: ConfigFields = {};
  if (region !== undefined || clientId !== undefined) {
    if (region === undefined || clientId === undefined) throw wrong(NEEDS_BOTH);
    const connection = checked({ region, clientId });
    fields.region = regionOf(connection.irohUrl);
    fields.clientId = connection.clientId;
  }
  if (scopes?.trim()) fields.scopes = checked({ scopes: [scopes] }).scopes;
  if (ownDomains) {
    fields.ownDomains = [...new Set(checked({ ownDomains }).ownDomains)];
    // An unset shell variable must not empty the list.
    if (!fields.ownDomains.length) throw wrong('--own-domains needs at least one domain.');
  }
  return fields;
}

function readServe(options: Options, fields: ConfigFields): Command {
  const port = options.port ?? String(DEFAULT_PORT);
  if (!/^\d+$/.test(port) || +port < 1 || +port > 65535)
    throw wrong('--port must be a number from 1 to 65535.');
  if (fields.clientId) {
    if (options.sandbox) throw wrong('--sandbox does not go with a client, which turns the sandbox off.');
    return { action: 'serve', port: +port, connection: checked(fields), switches: {} };
  }
  if (options.scopes !== undefined) throw wrong(NEEDS_BOTH);
  try {
    const given = parseSwitchList(options.sandbox?.join(' ') ?? '', '--sandbox');
    const switches = { ...switchesFromEnvironment(), ...given };
    return { action: 'serve', port: +port, ownDomains: fields.ownDomains, switches };
  } catch (error) {
    throw error instanceof SwitchError ? wrong(error.message) : error;
  }
}

export function readArguments(args: string[]): Command {
  const { values, positionals } = parse(args);
  if (values.help) return { action: 'help' };
  if (values.version) return { action: 'version' };
  const fields = readFields(values);
  const [verb, folder, ...extra] = positionals;
  if (verb === undefined) return readServe(values, fields);
  if (verb !== 'export') throw wrong(`Unknown command ${JSON.stringify(verb)}.`);
  if (!folder || extra.length)
    throw wrong('export takes one folder. Write a list with commas, or in quotes.');
  for (const option of ['port', 'sandbox'] as const) {
    if (values[option] !== undefined) throw wrong(`--${option} does not go with export.`);
  }
  return { action: 'export', folder, fields };
}
