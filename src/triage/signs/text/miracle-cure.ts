import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** Pills and cures are spam's oldest goods. */
export const miracleCure = lureRule({
  name: 'miracle-cure',
  says: 'It sells pills or a miracle cure',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong],
  phrases: `
    viagra|cialis|levitra|sildenafil, erectile|erection*|erektion*|erigiert, male enhancement, penis|manhood, potenz*, no|without prescription
    keto, cbd gummies, weight loss, lose|lost|shed|drop … pounds|lbs|kg|weight, belly|stubborn fat, burn*|melt* … fat
    tinnitus|neuropathy|prostate|dementia|fungus, nerve|joint|knee pain, blood sugar, memory loss, restore* … vision|hearing|memory
    reverse*|cure*|eliminate*|destroy* … diabetes|alzheimer*|arthritis|pain, big pharma, doctors … stunned|shocked|baffled|hate|speechless
    weird|simple|strange|odd|bedtime|morning|ancient|second … trick|ritual, before it … taken-down|removed|banned
    abnehmen|gewichtsverlust|gewichtsreduktion|fettverbrenn*|traumfigur, fett verbrenn*, kg in … woche*|tagen
    perte de poids, perdre … kg|kilos, adelgaz*|emagrec*|afvallen|dimagri*
  `,
});
