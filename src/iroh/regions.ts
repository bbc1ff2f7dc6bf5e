export const REGIONS = {
  us: 'https://visibility.amp.cisco.com',
  eu: 'https://visibility.eu.amp.cisco.com',
  apjc: 'https://visibility.apjc.amp.cisco.com',
} as const;

export type Region = keyof typeof REGIONS;

export const regionOf = (irohUrl: string) =>
  (Object.keys(REGIONS) as Region[]).find((region) => REGIONS[region] === irohUrl);
