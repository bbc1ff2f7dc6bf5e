import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** A claim to have filmed or hacked the reader, with a price for silence. */
export const extortion = lureRule({
  name: 'extortion',
  says: 'It reads like extortion',
  weights: [WEIGHT.weak, WEIGHT.strong, WEIGHT.decisive],
  phrases: `
    i … hacked|infected|installed|recorded|gained … your|trojan|malware|spyware|access, your … been|was hacked, i-am|i-m a … hacker
    trojan|pegasus|spyware|keylogger, masturbat*, porn*|adult site*|website*|web-site*|video*, your webcam|camera … recorded|activated|access
    video*|recording* … your contacts|friends|relatives|colleagues, my bitcoin|btc|crypto|litecoin wallet|address
    transfer|send|pay … bitcoin*|btc, gehackt|piraté|hackeado|hackeei, trojaner
  `,
});
