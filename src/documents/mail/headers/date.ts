const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** Hours from UTC (RFC 5322 §4.3). Other names are ambiguous. */
const NAMED_ZONES = new Map(
  Object.entries({
    ut: 0,
    utc: 0,
    gmt: 0,
    edt: -4,
    est: -5,
    cdt: -5,
    cst: -6,
    mdt: -6,
    mst: -7,
    pdt: -7,
    pst: -8,
  }),
);

const DAY = String.raw`\b(?<day>\d{1,2}) (?<month>[a-z]{3}) (?<year>\d{4}|\d\d)`;
/** SendGrid's servers write the day as ISO 8601 does. */
const ISO_DAY = /\b(\d{4})-(\d\d)-(\d\d) /g;
const TIME = String.raw`(?<hour>\d{1,2}):(?<minute>\d\d)(?::(?<second>\d\d))?(?:\.\d{1,9})?`;
const ZONE = String.raw`(?<zone>[+-]\d{4}|[a-z]{2,3}\b)`;
const DATE_TIME = new RegExp(`${DAY},? ${TIME} ${ZONE}`, 'g');
const ZONE_OFFSET = /^([+-])(\d\d)(\d\d)$/;

/** Not a number for a zone that is not known. */
function minutesFromUtc(zone: string): number {
  const [, sign, hours, minutes] = ZONE_OFFSET.exec(zone) ?? [];
  if (!sign) return 60 * (NAMED_ZONES.get(zone) ?? Number.NaN);
  const offset = 60 * Number(hours) + Number(minutes);
  return sign === '-' ? -offset : offset;
}

/** The last date in a header (RFC 5322 §3.3). Browsers' own parsers differ, and take a missing zone for the local one. */
export function parseDate(value: string): number | undefined {
  const plain = value
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(ISO_DAY, (_, year, month, day) => `${day} ${MONTHS[month - 1]} ${year} `);
  const found = [...plain.matchAll(DATE_TIME)].at(-1);
  const { year = '', month = '', day, hour, minute, second = 0, zone = '' } = found?.groups ?? {};
  if (!MONTHS.includes(month)) return undefined;
  const fullYear = year.length === 2 ? `20${year}` : year;
  const minuteInUtc = Number(minute) - minutesFromUtc(zone);
  const time = Date.UTC(
    Number(fullYear),
    MONTHS.indexOf(month),
    Number(day),
    Number(hour),
    minuteInUtc,
    Number(second),
  );
  return Number.isNaN(time) ? undefined : time;
}
