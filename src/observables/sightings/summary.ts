import type { Observable } from '../../iroh/inspect.ts';
import { MODULE_CAP, type Observation, type Sighting, type Target } from '../../iroh/observe.ts';
import { groupBy } from '../groups.ts';

/** IROH's answer about one observable. */
export interface Observed extends Observation {
  observable: Observable;
  checkedAt: number;
}

/** By the observable's key. */
export type Observations = ReadonlyMap<string, Observed>;

/** One module's sightings of one observable. */
export interface Tally {
  observable: Observable;
  module: string;
  titles: string[];
  /** Of documents. */
  count: number;
  /** The module stopped at its cap, so there may be more. */
  capped: boolean;
  first?: number;
  last?: number;
  times: number[];
  /** That of the latest sighting that has one. */
  sourceUri?: string;
}

/** Something of ours on which observables were seen. */
export interface Asset {
  /** An address alone may be several machines, and some sightings name nothing. */
  kind: 'machine' | 'account' | 'address' | 'unnamed';
  name: string;
  /** Its other names and addresses, and its system. */
  details: string[];
  tallies: Tally[];
}

interface Event {
  sighting: Sighting;
  observed: Observed;
}

function tally(events: Event[]): Tally[] {
  const keyOf = ({ sighting, observed: { observable } }: Event) =>
    JSON.stringify([observable, sighting.module]);
  return groupBy(events, keyOf).flatMap((group) => {
    const sightings = [...new Set(group.map(({ sighting }) => sighting))].sort(
      (a, b) => (a.end ?? 0) - (b.end ?? 0),
    );
    const times = sightings
      .flatMap(({ start, end }) => [start ?? [], end ?? []].flat())
      .sort((a, b) => a - b);
    return group.slice(0, 1).map(({ sighting: { module }, observed }) => ({
      observable: observed.observable,
      module,
      titles: [...new Set(sightings.flatMap(({ title }) => title ?? []))],
      count: sightings.length,
      capped: observed.cappedModules.includes(module),
      first: times[0],
      last: times.at(-1),
      times: [...new Set(times)],
      sourceUri: sightings.findLast(({ sourceUri }) => sourceUri)?.sourceUri,
    }));
  });
}

export const countLabel = ({ count, capped }: Pick<Tally, 'count' | 'capped'>) =>
  `${count.toLocaleString('en')}${capped ? '+' : ''}`;

const AGENT_ID =
  /^(?:amp_computer_guid|ms_machine_id|orbital_node_id|acudid|cisco_(?:mid|cm_id|uc_id)|\w+_agent_id|(?:crowdstrike|cybereason|darktrace|intune|jamf_management|trend_micro|swc_device|google_chromebook)_id)$/;

const namesOf = (target: Target, type: RegExp) => target.observables.filter((name) => type.test(name.type));

/** Gives each target its machine or account: by an agent's id, then by host name, and never by an IP address. */
function identify(targets: Target[]): (target: Target) => unknown {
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
  const keysOf = (target: Target, type: RegExp) =>
    namesOf(target, type).map(({ type, value }) => `${type} ${value.toLowerCase()}`);
  for (const target of targets) unite(keysOf(target, AGENT_ID));

  const named = targets.flatMap((target) => keysOf(target, /^hostname$/).map((host) => ({ host, target })));
  for (const namesakes of groupBy(named, ({ host }) => host)) {
    const ids = [...new Set(namesakes.flatMap(({ target }) => keysOf(target, AGENT_ID)))];
    const perProduct = groupBy(ids, (id) => id.split(' ')[0]);
    // One product with two agents under a name has two machines that share it.
    const areSeveral = perProduct.some((own) => new Set(own.map(rootOf)).size > 1);
    if (!areSeveral) unite([...ids, ...namesakes.map(({ host }) => host)]);
  }

  return (target) => {
    const [key] = [AGENT_ID, /^hostname$/, /^(?:email|user)$/].flatMap((type) => keysOf(target, type));
    return key ? rootOf(key) : keysOf(target, /./).sort().join();
  };
}

function describe(targets: Target[]): Omit<Asset, 'tallies'> {
  const values = (type: RegExp) =>
    targets.flatMap((target) => namesOf(target, type).map(({ value }) => value));
  const candidates: [Asset['kind'], string | undefined][] = [
    ['machine', values(/^hostname$/)[0] ?? values(AGENT_ID)[0]],
    ['account', values(/^(?:email|user)$/)[0]],
    ['address', values(/./)[0]],
  ];
  const [kind, name = 'No machine or account named'] = candidates.find(([, name]) => name) ?? [
    'unnamed' as const,
  ];
  const others = [
    ...values(/^(?:hostname|ip|ipv6|mac_address|email|user)$/),
    ...targets.flatMap(({ os }) => os ?? []),
  ];
  return {
    kind,
    name,
    details: [...new Set(others)].filter((other) => other.toLowerCase() !== name.toLowerCase()),
  };
}

const NO_TARGET: Target = { type: '', observables: [] };

const lastSeen = ({ tallies }: Asset) => tallies.reduce((latest, { last = 0 }) => Math.max(latest, last), 0);

/** Ours by machine and account, latest first, and those outside as counts by module. */
export function summarizeSightings(observations: Iterable<Observed>) {
  const events = [...observations].flatMap((observed) =>
    observed.sightings.map((sighting) => ({ sighting, observed })),
  );
  const inside = events
    .filter(({ sighting }) => sighting.internal)
    .flatMap((event) =>
      (event.sighting.targets.length ? event.sighting.targets : [NO_TARGET]).map((target) => ({
        ...event,
        target,
      })),
    );
  const assetOf = identify(inside.map(({ target }) => target));
  const assets = groupBy(inside, ({ target }) => assetOf(target)).map(
    (group): Asset => ({ ...describe(group.map(({ target }) => target)), tallies: tally(group) }),
  );
  const elsewhere = tally(events.filter(({ sighting }) => !sighting.internal));
  const outside = groupBy(elsewhere, ({ module }) => module).map((tallies) => ({
    module: tallies[0]?.module ?? '',
    count: tallies.reduce((sum, { count }) => sum + count, 0),
    capped: tallies.some(({ capped }) => capped),
  }));
  return { assets: assets.sort((a, b) => lastSeen(b) - lastSeen(a)), outside };
}

export type SightingsSummary = ReturnType<typeof summarizeSightings>;

export const CAP_NOTE = `A count with + comes from a module that stops at ${MODULE_CAP} sightings, so there may be more.`;

export const NOT_PROOF =
  'That does not show that nothing reached us: each module looks back only so far, and sees only what it covers.';
