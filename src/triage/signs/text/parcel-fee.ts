import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** Most people await some parcel, and will pay a small fee for it by card. */
export const parcelFee = lureRule({
  name: 'parcel-fee',
  says: 'It says that a parcel is held up, or a fee is due',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong],
  phrases: `
    package|parcel|shipment|delivery … on-hold|suspended|pending|held|undeliver*, unable|failed to deliver … package|parcel
    customs|redelivery|unpaid|outstanding fee*|duty|duties|toll*, confirm|update … delivery|shipping address|details|information
    incomplete|incorrect|invalid … address, reschedule|schedule your delivery, pending package|parcel|delivery
    paket|sendung|lieferung … nicht-zugestellt|ausstehend*|zurückgehalten|wartet|ausgesetzt, zollgebühr*, lieferadresse … bestätigen
    colis … en-attente|bloqué|suspendu|pas-pu, frais de douane|livraison … payer|régler|impayés
    paquete|envío … retenido|pendiente|suspendido, tasas|gastos de aduana
    encomenda|pedido|mercadoria|entrega|objeto … retid*|taxad*|bloquead*, alfândeg*|aduaneir*, taxa* … pendente*|importação|liberação
    pakket … opgeschort|niet-bezorg*|niet-geleverd*|wacht*, niet geleverd*, douanekosten|invoerrechten
    pacco|spedizione … giacenza|sospes*|in-attesa
    再配達, 配達 … できません, 住所 … 不明|不備, 未払い|未納
  `,
});
