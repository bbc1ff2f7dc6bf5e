import { firstLabel } from '../../domains.ts';
import { linksOf } from '../../links.ts';
import { ALL_BRANDS, type Brand, belongsTo, isBrands, type Named } from '../../lists/brands.ts';
import { freeHostOf } from '../../lists/free-hosting.ts';
import { isFreeMail } from '../../lists/free-mail.ts';
import { isSlipOf, skeletonOf } from '../../look-alikes.ts';
import { sendersOf } from '../../senders.ts';
import { describeHost } from '../../words.ts';
import { type Rule, strongestOf, WEIGHT, type Weight } from '../rule.ts';

/** A shorter name stands inside other words, or one slip away from them, by chance. */
const SHORTEST = { lookAlike: 5, inside: 6, slip: 8 };

const DISTINCT_BRANDS = ALL_BRANDS.filter(({ isAmbiguous }) => !isAmbiguous);
const BY_SKELETON = new Map(ALL_BRANDS.map((brand) => [skeletonOf(brand.key), brand]));

/** `paypal.com.example.net` */
function inFrontOf({ host, domain }: Named): Brand | undefined {
  const front = `.${host.slice(0, -domain.length)}`;
  return front.includes('.com.') ? ALL_BRANDS.find(({ key }) => front.includes(`.${key}.com.`)) : undefined;
}

/** `paypa1`, `micosoft` */
function misspelledBy(label: string): Brand | undefined {
  const words = [label, ...label.split('-')].filter(({ length }) => length >= SHORTEST.lookAlike);
  const candidates = [
    ...words.flatMap((word) => BY_SKELETON.get(skeletonOf(word)) ?? []),
    ...DISTINCT_BRANDS.filter(({ key }) => key.length >= SHORTEST.slip && isSlipOf(label, key)),
  ];
  return candidates.find(({ key }) => !label.replaceAll('-', '').includes(key));
}

/** The brand whose name a label holds, as `dhl-parcel` and `mypaypalhelp` do. */
export function heldBy(label: string): Brand | undefined {
  const words = label.split('-');
  const joined = words.join('');
  return DISTINCT_BRANDS.find(({ key }) =>
    key.length >= SHORTEST.inside ? joined.includes(key) : words.includes(key),
  );
}

function imitatedBy(named: Named): { brand: Brand; weight: Weight } | undefined {
  if (isFreeMail(named.domain) || named.domain === freeHostOf(named.host)) return undefined;
  const label = firstLabel(named.domain);
  const forged = inFrontOf(named) ?? misspelledBy(label);
  const brand = forged ?? heldBy(label);
  if (!brand || isBrands(named)) return undefined;
  // Brands register many names that hold their own, but none that misspell it.
  return { brand, weight: forged ? WEIGHT.strong : WEIGHT.moderate };
}

/** A sender's or a link's domain misspells a brand, or holds its name among other words. */
export const brandLookAlike: Rule<{ brand: string; host: string }> = {
  name: 'brand-look-alike',
  weight: WEIGHT.moderate,

  find(mail) {
    const senders = sendersOf(mail);
    const distinct = new Map([...senders, ...linksOf(mail)].map((one) => [one.host, one]));
    const found = [...distinct.values()].flatMap((named) => {
      const imitation = imitatedBy(named);
      // The brand's own mail may lead to any of its other domains.
      if (!imitation || senders.some((sender) => belongsTo(imitation.brand, sender))) return [];
      const { brand, weight } = imitation;
      return { evidence: { brand: brand.name, host: named.host }, location: named.location, weight };
    });
    return strongestOf(found);
  },

  describe: ({ brand, host }, quote) =>
    `${quote(describeHost(host))} looks like ${brand}, and is not known as its domain`,
};
