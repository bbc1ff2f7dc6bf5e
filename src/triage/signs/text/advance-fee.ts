import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** A fortune from a stranger, for which the reader must first pay fees or give their papers. */
export const advanceFee = lureRule({
  name: 'advance-fee',
  says: 'It reads like an advance-fee fraud',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong, WEIGHT.decisive],
  phrases: `
    sole|the|as|a|dear beneficiary, next of kin, inheritance, barrister, i-am|i-m|name-is mr|mrs|ms|miss|sgt|madam
    widow|orphan, diagnosed … cancer, god bless you, name|grace of … god|lord, trustworthy|reliable|foreign partner|person
    invest* in your country, do you need a loan, viable … project*, fund* … your project*, client … died|deceased
    did|if|have you receive*|get|got … my|the … message|email|mail|letter, something|deal|offer|proposal … discuss with you
    late|deceased husband|client|father, consignment, atm … card, diplomat*
    million … united-states|us|usd|dollars|euros|pounds only|state*, sum of … million|000|usd|us, unclaimed|abandoned|overdue fund*
    compensation|relief|inheritance|contract fund*|payment, your fund, scam victim*, western union, lottery|powerball|jackpot winn*
    business|investment proposal|proposition, mutual* benefi*, confidential … transaction|proposal|business|deal
    donation of|to … million|000|you, donate … to-you|million, charity work|project, humanitarian, dear|dearest friend|beloved|one
    your full name*|details, direct phone|telephone number, get back to me … details|immediately|urgently, loan offer, project funding|financing
    spende … euro|millionen|höhe, erbschaft, begünstigte*, geschäftsvorschlag, héritage, don de … euros|millions
    herencia|herança, donación|doação de … millones|milhões|000, beneficiario*
    i-am|i-m a|an lawyer|attorney|banker|soldier, important|urgent|lucrative|profitable business|deal, verstorben* kunde*|mandant*
    darlehen|kreditangebot*, offre de prêt, advogado pessoal
  `,
});
