import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** Services and goods that nobody asked about, sent to harvested addresses. */
export const coldPitch = lureRule({
  name: 'cold-pitch',
  says: 'It reads like an unasked sales pitch',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong, WEIGHT.decisive],
  phrases: `
    seo, first|1st|top page … google, google … ranking*|first-page, noticed|found|checked|visited|reviewed|analyzed|going-through … your website|site
    errors|issues … your website|site, website redesign|audit|design*, app development, guest post*, backlinks, lead generation
    may|can|shall|should i send … quote|proposal|price*|screenshot*|report|details|samples, if you … interested, would|are you … interested, price list
    attendee*|distribution|contacts list|lists|database, reply … stop|remove|no-thanks|not-interested|opt-out
    we are … manufacturer|factory|supplier, our factory, oem … odm, we are … exporter|producer, in our stock|warehouse, ready to ship, moq
    came across your, hope|trust this … finds you, following up on|with my, we|i specialize|specialise in
    pre approved, working capital, business funding|loan*
    reach|attract|win|acquire more|new clients|customers, website traffic, online presence|visibility, neue kunden gewinnen
    nowych klientów, nawiąza* współprac*, pozycjonowan*
    发票, 代开
  `,
});
