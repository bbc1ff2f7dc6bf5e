import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** A document, voicemail or payment that the reader must sign in to see. */
export const sharedDocument = lureRule({
  name: 'shared-document',
  says: 'It points to a document or message that is waiting',
  weights: [WEIGHT.weak, WEIGHT.moderate],
  phrases: `
    document*|file*|fax … shared-with-you|awaiting|for-your-review|for-your-signature|ready-for, shared|sent … document*|file|fax with-you|via
    review|view|open|access … document*, review and sign, new|missed|received … voicemail|voice-message|voice-mail|fax, secure|encrypted message|document
    remittance|payment|swift|transfer advice|copy|slip, proof of payment, attached … purchase-order|quotation|swift, request for quot*, rfq
    salary|payroll|bonus|handbook|benefits … increase|adjustment|update*|revised
    nota fiscal … emitida|anexo, intimação|notificação-extrajudicial, processo judicial|trabalhista
  `,
});
