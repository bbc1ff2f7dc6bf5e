import type { Connection } from '../../iroh/connection.ts';
import { regionOf } from '../../iroh/regions.ts';

export const hostLabel = ({ irohUrl, sandbox }: Connection) =>
  sandbox ? 'Sandbox' : (regionOf(irohUrl)?.toUpperCase() ?? new URL(irohUrl).host);

export const connectionLabel = (connection: Connection) =>
  connection.label ?? connection.name ?? `Default (${hostLabel(connection)})`;
