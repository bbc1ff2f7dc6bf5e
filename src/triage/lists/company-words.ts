import { wordsOf } from './domain-list.ts';

/** Words that make a name an office's, and not a person's. */
export const OFFICE_WORDS = new Set(
  wordsOf(`
  support team service services security account accounts billing payment payments payroll invoice invoices order orders
  department dept office desk helpdesk admin administrator administration customer customers notification notifications
  alert alerts notice bank banking delivery shipping express verification reward rewards wallet webmail mailbox
  center centre hr inc ltd llc corp corporation gmbh official noreply membership renewal subscription
  kundenservice kundendienst sicherheit konto abteilung paket client clients securite equipe livraison
  soporte seguridad equipo cliente atendimento suporte seguranca banco aviso fatura klantenservice servizio
`),
);

/** These add nothing to a brand's name: `Apple ID` is Apple, and `Apple Valley` is not. */
export const FILLER_WORDS = new Set(
  wordsOf(
    'the my your from id com io net co jp de s a sa us pay card store live mail online info news prime 365 .',
  ),
);
