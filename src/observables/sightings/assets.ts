import type { Target } from '../../iroh/observe.ts';
import { isIpv4 } from '../../text/grammar.ts';
import { groupBy } from '../groups.ts';

/** What a sighting's targets stand for. */
export interface AssetName {
  /** An address alone may be several machines, and some sightings name nothing. */
  kind: 'machine' | 'account' | 'message' | 'address' | 'unnamed';
  name: string;
  /** Its other names and addresses, and its system. */
  details: string[];
}

const AGENT_ID =
  /^(?:amp_computer_guid|ms_machine_id|orbital_node_id|acudid|cisco_(?:cm|uc)_id|\w+_agent_id|(?:crowdstrike|cybereason|darktrace|intune|jamf_management|trend_micro|swc_device|google_chromebook)_id)$/;
const MESSAGE_ID = /^(?:cisco_mid|email_messageid)$/;
const DETAIL = /^(?:hostname|ip|ipv6|mac_address)$/;

/** Every machine has these, so they name nobody. */
const BUILT_IN_ACCOUNT = /^(?:nt authority\\)?(?:system|local service|network service)$|^root$/i;

const valuesOf = ({ observables }: Target, type: RegExp) =>
  observables.filter((name) => type.test(name.type)).map(({ value }) => value);

const devicesOf = (target: Target) => valuesOf(target, /^device$/).filter((name) => !isIpv4(name));

/** Splunk names a machine by `device`. Beside a host name, as from Meraki, `device` is an id. */
function hostNamesOf(target: Target): string[] {
  const names = valuesOf(target, /^hostname$/);
  return names.length ? names : devicesOf(target);
}

const accountsOf = (target: Target) =>
  valuesOf(target, /^(?:email|user)$/).filter((name) => !BUILT_IN_ACCOUNT.test(name));

/** Not `network.ips` or `network`, under which GuardDuty and Splunk name the machine that was reached. */
export const isSensor = ({ type }: Target) => type === 'network.firewall';

export const sensorName = (target: Target) =>
  valuesOf(target, /^(?:ngfw_name|hostname|device)$/)[0] ?? valuesOf(target, /./)[0];

const keyOf = (kind: string) => (value: string) => `${kind} ${value.toLowerCase()}`;

/** One product says `pc`, and another `pc.corp.example`. A short name stands for the one full name that begins so. */
function createHostKeys(targets: Target[]): (target: Target) => string[] {
  const keysOf = (target: Target) => hostNamesOf(target).map(keyOf('name'));
  const shortOf = (key: string) => key.split('.', 1).join();
  const fullNames = [...new Set(targets.flatMap(keysOf))].filter((key) => key.includes('.'));
  const unrivalled = groupBy(fullNames, shortOf).filter(({ length }) => length === 1);
  const byShortName = new Map(unrivalled.flat().map((key) => [shortOf(key), key]));
  return (target) => keysOf(target).map((key) => byShortName.get(key) ?? key);
}

function idKeysOf(target: Target): string[] {
  const agents = target.observables.filter(({ type }) => AGENT_ID.test(type));
  const devices = valuesOf(target, /^hostname$/).length ? devicesOf(target) : [];
  return [...agents.map(({ type, value }) => keyOf(type)(value)), ...devices.map(keyOf('name'))];
}

/** Gives each target its machine, account or message: by an agent's id, then by host name, and never by an IP address. */
export function identify(targets: Target[]): (target: Target) => unknown {
  const hostKeysOf = createHostKeys(targets);
  const parents = new Map<string, string>();
  function rootOf(key: string): string {
    let root = key;
    for (let parent = parents.get(root); parent; parent = parents.get(root)) root = parent;
    return root;
  }
  function unite(keys: string[]) {
    const [first, ...others] = new Set(keys.map(rootOf));
    for (const other of others) if (first) parents.set(other, first);
  }
  for (const target of targets) unite(idKeysOf(target));

  const named = targets.flatMap((target) => hostKeysOf(target).map((host) => ({ host, target })));
  for (const namesakes of groupBy(named, ({ host }) => host)) {
    const ids = [...new Set(namesakes.flatMap(({ target }) => idKeysOf(target)))];
    const perProduct = groupBy(ids, (id) => id.split(' ')[0]);
    // One product with two agents under a name has two machines that share it.
    const areSeveral = perProduct.some((own) => new Set(own.map(rootOf)).size > 1);
    if (!areSeveral) unite([...ids, ...namesakes.map(({ host }) => host)]);
  }

  return (target) => {
    const [key] = [
      ...idKeysOf(target),
      ...hostKeysOf(target),
      ...accountsOf(target).map(keyOf('account')),
      ...valuesOf(target, MESSAGE_ID).map(keyOf('message')),
    ];
    return key ? rootOf(key) : valuesOf(target, /./).map(keyOf('other')).sort().join();
  };
}

/** From the targets that `identify` takes for one. */
export function nameAsset(targets: Target[]): AssetName {
  const all = (type: RegExp) => targets.flatMap((target) => valuesOf(target, type));
  const [message] = all(MESSAGE_ID);
  const candidates: [AssetName['kind'], string | undefined][] = [
    ['machine', all(/^hostname$/)[0] ?? targets.flatMap(devicesOf)[0] ?? all(AGENT_ID)[0]],
    ['account', targets.flatMap(accountsOf)[0]],
    ['message', message && `Message ${message}`],
    ['address', all(/^(?:ip|ipv6|mac_address|device|odns_identity_label)$/)[0] ?? all(/^(?!user$)/)[0]],
  ];
  const [kind = 'unnamed', name = 'No machine or account named'] = candidates.find(([, name]) => name) ?? [];
  const others = [...all(DETAIL), ...targets.flatMap(accountsOf), ...targets.flatMap(({ os }) => os ?? [])];
  return {
    kind,
    name,
    details: [...new Set(others)].filter((other) => other.toLowerCase() !== name.toLowerCase()),
  };
}
