import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { type Connection, connectionKey } from '../iroh/connection.ts';

/** Which connection one tab works on. */
export interface Choice {
  /** A saved connection's name, or '' for the default. */
  name: string;
  /** Its `connectionKey`, once the tab has used it. */
  key?: string;
  /** What it was last shown as, if it was renamed. */
  label?: string;
}

interface Offer {
  site: ReadonlySignal<Connection | undefined>;
  saved: ReadonlySignal<Connection[]>;
  /** config.json has answered, or failed to. */
  settled: ReadonlySignal<boolean>;
}

/**
 * Keeps a tab with the connection that it has used. If that is removed, or a saved one is pointed at another host or
 * client, the tab has none until the user chooses: any other may belong to another organization.
 */
export function trackChoice({ site, saved, settled }: Offer, initial: Choice) {
  const choice = signal(initial);

  const active = computed(() => {
    const { name, key } = choice.value;
    if (name) return saved.value.find((one) => one.name === name && (!key || key === connectionKey(one)));
    const mayTakeAny = settled.value && !key;
    return site.value ?? (mayTakeAny ? saved.value[0] : undefined);
  });

  effect(() => {
    if (!active.value) return;
    const { name = '', label } = active.value;
    const key = connectionKey(active.value);
    if (key !== choice.value.key || label !== choice.value.label) choice.value = { name, key, label };
  });

  return {
    choice,
    active,
    /** At the user's word. With no name it is the default or, where there is none, the first saved connection. */
    choose(name = '') {
      choice.value = { name };
    },
  };
}
