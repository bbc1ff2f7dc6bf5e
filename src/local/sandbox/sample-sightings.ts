import { ATTACHMENT_HASH, NEW_SCRIPT_HASH, PHISHING_LINK, SAMPLE_HASH } from './sample-data.ts';
import { NEW_MAIL } from './sample-mail.ts';

export interface SampleSighting {
  value: string;
  hoursAgo: number[];
  /** What happened, in the fields that this kind of module uses for it. */
  says: { title?: string; description?: string; resolution?: string };
  /** Absent for a sighting outside the organization. */
  targets?: object[];
  /** The module warns that it has more than it returns. */
  hasMore?: boolean;
}

const target = (type: string, names: Record<string, string>) => ({
  type,
  observables: Object.entries(names).map(([type, value]) => ({ type, value })),
});

const machine = (hostname: string, ip: string, agent: number) => ({
  ...target('endpoint', { hostname, ip, amp_computer_guid: `00000000-0000-4000-8000-00000000000${agent}` }),
  os: 'Sample OS',
});

const LAPTOP = machine('sample-laptop-07', '10.20.30.40', 1);
const DESKTOP = machine('sample-desktop-12', '10.20.30.52', 2);
const FIREWALL = target('network.firewall', {
  ngfw_name: 'sample-firewall',
  mac_address: '00:00:5e:00:53:01',
});

const mailbox = (email: string, cisco_mid: string) => target('email', { email, cisco_mid });
const logged = (device: string, ip: string) => target('network', { device, user: 'SYSTEM', ip });

/** Each is seen some hours ago, on some targets. */
const seen = (value: string, says: SampleSighting['says'], hoursAgo: number[], ...targets: object[]) => ({
  value,
  says,
  hoursAgo,
  targets: targets.length ? targets : undefined,
});

const DELIVERED = { title: 'Mail delivered' };
const EXECUTED = { description: 'Executed by **explorer.exe**' };
const RECORD = { description: `A record related to "${NEW_MAIL.linkHost}"` };
const FILTERED = { title: 'Content filter', resolution: 'blocked' };

/** By module. They answer as Secure Endpoint, Secure Email, Meraki, Splunk and Sumo Logic are known to. */
export const SIGHTINGS: Record<string, SampleSighting[]> = {
  'Sample Endpoint Agent (sample data)': [
    seen('login.example.net', { description: 'DNS query' }, [26, 25, 3], LAPTOP),
    seen('login.example.net', { description: 'DNS query' }, [20], DESKTOP),
    seen('203.0.113.9', { description: 'Outbound connection' }, [24, 2], LAPTOP),
    seen(SAMPLE_HASH, EXECUTED, [24], LAPTOP),
    seen(ATTACHMENT_HASH, EXECUTED, [24], LAPTOP),
    seen(NEW_SCRIPT_HASH, EXECUTED, [0.5], LAPTOP),
    seen(NEW_SCRIPT_HASH, { description: 'Threat Quarantined' }, [0.25], DESKTOP),
  ],
  'Sample Mail Gateway (sample data)': [
    seen(PHISHING_LINK, DELIVERED, [27], mailbox('sample.recipient@corp.example', '1001')),
    seen(NEW_MAIL.sender, DELIVERED, [1], mailbox('sample.recipient@corp.example', '1002')),
    seen(NEW_MAIL.sender, DELIVERED, [1], mailbox('sample.colleague@corp.example', '1003')),
  ],
  'Sample Firewall (sample data)': [
    seen(NEW_MAIL.linkHost, FILTERED, [0.4], target('endpoint', { hostname: 'sample-desktop-12' }), FIREWALL),
  ],
  'Sample Log Search (sample data)': [
    {
      ...seen(NEW_MAIL.linkHost, RECORD, [0.7, 0.6], logged('sample-laptop-07', '10.20.30.40')),
      hasMore: true,
    },
  ],
  'Sample Passive DNS (sample data)': [
    seen('login.example.net', { title: 'Resolved' }, [200, 120, 48]),
    seen('203.0.113.9', { title: 'Resolved' }, [120]),
  ],
};
