import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** Something for nothing, if only the reader gives a card's number or their details. */
export const prize = lureRule({
  name: 'prize',
  says: 'It promises a prize or a reward',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong],
  phrases: `
    you-ve|you-have|you-just won, you … been|were|are selected|chosen, you … our|a|the winner, lucky winner|few|customer*
    claim|redeem|collect … reward*|prize*|bonus|gift|winnings, reward|prize|gift … waiting|awaits|pending|reserved
    congratulation*|congrat*, answer and-win|win, chance to win|receive, win|receive|get a brand-new
    free|complimentary … kit|sampler|gift-card|box|iphone, at no cost|charge to-you, not be billed|charged for, per household
    eligible|selected|chosen to receive|get|claim, share your opinion*|thoughts|feedback … receive|get|claim|earn
    short|quick|brief survey|questionnaire, survey … reward|gift|prize, exclusive reward*, pay … shipping only
    points|miles … expire|expiring
    sie|du … gewonnen|ausgewählt|auserwählt*, gewinner|gewinnspiel|verlosung|verlosen, gewinne|gewinnen-sie ein*
    glückwunsch|glückwünsche|gratulieren, kurze* umfrage|fragebogen, belohnung*, gutschein im wert, brandneue*, einmalige chance|gelegenheit
    vous … gagné|sélectionné*|choisi*, félicitations, gagnant*, réclame*, récompense, court|petit questionnaire|sondage
    has|ha … ganado|seleccionad*, felicidades|enhorabuena, reclama* … premio|recompensa, ganador*
    você … ganhou|selecionad*|contemplad*, parabéns, resgat* … pontos|prêmio|saldo|valor*|agora, pontos|milhas … expir*, valores a receber
    je|u … gewonnen|geselecteerd|uitgekozen, gefeliciteerd, winnaar, maak kans, claim … je|uw|jouw
    hai … vinto, sei stato selezionato|scelto, congratulazioni, vincitore
    当選, ポイント … 失効|有効期限, 中奖, 补贴
  `,
});
