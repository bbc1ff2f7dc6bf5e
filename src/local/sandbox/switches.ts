import { DEFAULT_SETTINGS, FAULT_TARGETS, type Settings } from './state.ts';

/** Holds switches at start-up. Vite refuses options that it does not know, so `npm run dev` has only this. */
export const SWITCHES_VARIABLE = 'IROH_LENS_SANDBOX';

export const SWITCHES_PATH = '/sandbox/switches';

export class SwitchError extends Error {}

export interface Switch {
  name: string;
  group: 'Tokens' | 'Faults';
  about: string;
  /** The values that it takes, in words. */
  takes: string;
  /** The settings that a value stands for, or nothing if it is not one of this switch's. */
  parse(value: string): Partial<Settings> | undefined;
  show(settings: Settings): string;
}

/** Over 30 years in seconds, and still a date that every library can hold. */
const MAX_NUMBER = 999_999_999;

function wholeNumber(value: string, min: number): number | undefined {
  const number = Number(value);
  return /^\d+$/.test(value) && number >= min && number <= MAX_NUMBER ? number : undefined;
}

type NumberSetting = {
  [Key in keyof Settings]-?: Settings[Key] extends number ? Key : never;
}[keyof Settings];

const seconds = (setting: NumberSetting, min: number): Pick<Switch, 'takes' | 'parse' | 'show'> => ({
  takes: `seconds (${min} or more)`,
  parse(value) {
    const number = wholeNumber(value, min);
    return number === undefined ? undefined : { [setting]: number };
  },
  show: (settings) => String(settings[setting]),
});

const count = (setting: NumberSetting): Pick<Switch, 'takes' | 'parse' | 'show'> => ({
  takes: 'a count or always',
  parse(value) {
    const number = value === 'always' ? Infinity : wholeNumber(value, 0);
    return number === undefined ? undefined : { [setting]: number };
  },
  show: (settings) => (settings[setting] === Infinity ? 'always' : String(settings[setting])),
});

const TARGETS = Object.keys(FAULT_TARGETS) as (keyof typeof FAULT_TARGETS)[];

/** The one table behind the variable, `--sandbox`, `--help`, the page and its route. */
export const SWITCHES: Switch[] = [
  {
    name: 'access-lifetime',
    group: 'Tokens',
    about: 'How long a new access token lasts',
    ...seconds('accessSeconds', 1),
  },
  {
    name: 'refresh-lifetime',
    group: 'Tokens',
    about: 'How long a new refresh token lasts; none issues no refresh token',
    takes: 'seconds (1 or more), unlimited or none',
    parse(value) {
      const refreshSeconds = wholeNumber(value, 1);
      if (!refreshSeconds && value !== 'unlimited' && value !== 'none') return undefined;
      return { refreshSeconds, issueRefreshTokens: value !== 'none' };
    },
    show: ({ issueRefreshTokens, refreshSeconds = 'unlimited' }) =>
      issueRefreshTokens ? String(refreshSeconds) : 'none',
  },
  {
    name: 'rotation',
    group: 'Tokens',
    about: 'When a refresh replaces the refresh token',
    takes: 'half-life or always',
    parse: (value) =>
      ['half-life', 'always'].includes(value) ? { rotateAlways: value === 'always' } : undefined,
    show: ({ rotateAlways }) => (rotateAlways ? 'always' : 'half-life'),
  },
  {
    name: 'rotation-grace',
    group: 'Tokens',
    about: 'How long a replaced refresh token still works',
    ...seconds('graceSeconds', 0),
  },
  {
    name: 'fail-429',
    group: 'Faults',
    about: 'How many of the next requests get a 429',
    ...count('rateLimitedRequests'),
  },
  {
    name: 'retry-after',
    group: 'Faults',
    about: 'The Retry-After header of a 429',
    ...seconds('retryAfterSeconds', 0),
  },
  {
    name: 'fail-503',
    group: 'Faults',
    about: 'How many of the next requests get a 503',
    ...count('unavailableRequests'),
  },
  {
    name: 'fail-on',
    group: 'Faults',
    about: 'Which requests get the 429 or 503',
    takes: `${TARGETS.slice(0, -1).join(', ')} or ${TARGETS.at(-1)}`,
    parse(value) {
      const faultTarget = TARGETS.find((target) => target === value);
      return faultTarget && { faultTarget };
    },
    show: ({ faultTarget }) => faultTarget,
  },
  {
    name: 'fail-module',
    group: 'Faults',
    about: 'In how many of the next verdict or sighting replies a module times out',
    ...count('moduleTimeouts'),
  },
];

/** The settings that these switches stand for. One bad switch refuses them all. */
export function parseSwitches(pairs: Iterable<[name: string, value: string]>): Partial<Settings> {
  const changes: Partial<Settings> = {};
  for (const [name, value] of pairs) {
    const found = SWITCHES.find((candidate) => candidate.name === name);
    if (!found) {
      const names = SWITCHES.map((known) => known.name).join(', ');
      throw new SwitchError(`${JSON.stringify(name)} is not a switch. The switches are ${names}.`);
    }
    const change = found.parse(value.trim());
    if (!change) throw new SwitchError(`${name} takes ${found.takes}, not ${JSON.stringify(value)}.`);
    Object.assign(changes, change);
  }
  return changes;
}

/** Reads `name=value`, with spaces or commas between several. `source` names where the text came from. */
export function parseSwitchList(text: string, source: string): Partial<Settings> {
  const words = text.split(/[\s,]+/).filter(Boolean);
  try {
    return parseSwitches(
      words.map((word) => {
        const [name = '', ...value] = word.split('=');
        if (!value.length) throw new SwitchError(`write ${JSON.stringify(word)} as NAME=VALUE.`);
        return [name, value.join('=')];
      }),
    );
  } catch (error) {
    throw error instanceof SwitchError ? new SwitchError(`${source}: ${error.message}`) : error;
  }
}

export const switchesFromEnvironment = () =>
  parseSwitchList(process.env[SWITCHES_VARIABLE] ?? '', SWITCHES_VARIABLE);

export const showSwitches = (settings: Settings) =>
  Object.fromEntries(SWITCHES.map(({ name, show }) => [name, show(settings)]));

/** The switches that these changes move from their defaults, as `name=value`. */
export const changedSwitches = (changes: Partial<Settings>) =>
  SWITCHES.flatMap(({ name, show }) => {
    const value = show({ ...DEFAULT_SETTINGS, ...changes });
    return value === show(DEFAULT_SETTINGS) ? [] : [`${name}=${value}`];
  });
