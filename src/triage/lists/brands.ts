import { isUnderAny } from '../../text/grammar.ts';
import { firstLabel, isRegistered } from '../domains.ts';
import { toWords } from '../wording/words.ts';
import { cheapEndingOf } from './cheap-endings.ts';
import { wordsOf } from './domain-list.ts';
import { freeHostOf } from './free-hosting.ts';
import { isFreeMail } from './free-mail.ts';

/** A sender or a link. */
export interface Named {
  host: string;
  domain: string;
}

export interface Brand {
  name: string;
  /** The name in lower case, with no space or accent. */
  key: string;
  /** The name is also a word or a person's name. */
  isAmbiguous: boolean;
  /** Of its domains, under any ending: `amazon` stands for amazon.com and amazon.co.jp. */
  labels: string[];
  /** Those that its labels do not cover. */
  domains: string[];
}

/**
 * Names that phishing borrows most. After a colon stand the brand's other domains, as a first label or in full.
 * A `?` marks a name that is also a word or a person's name.
 */
const BRANDS = `
  Microsoft: microsoftonline microsoftstore microsoft365 microsoftemail office.com office365 azure.com sharepointonline xbox windows.com live.com skype
  Office 365: microsoft microsoftonline office.com, Outlook?: microsoft, OneDrive: microsoft
  SharePoint: microsoft sharepointonline
  Google: youtube googlegroups withgoogle googleapis googleusercontent googleadservices googleblog googlesource android.com goo.gl forms.gle
  Gmail?: google
  Apple?: itunes applecard.apple, iCloud: apple, iTunes: apple, Yahoo: yahooinc yahoo-inc, Adobe: adobesign echosign
  DocuSign, Dropbox: dropboxmail hellosign, WeTransfer, Zoom?, cPanel, Roundcube, Zimbra, GoDaddy, IONOS, Strato, OVHcloud: ovh
  Facebook: facebookmail meta.com fb.com, Meta?: facebook facebookmail metamail, Instagram: facebookmail, WhatsApp
  LinkedIn, TikTok, Telegram, Netflix, Spotify, Disney: disneyplus disneystore d23.com go.com, Hulu: hulumail
  Paramount?: paramountplus, Peacock?: peacocktv, SiriusXM, Steam?: steampowered steamcommunity, OpenAI, ChatGPT: openai
  Norton?: nortonlifelock gendigital, McAfee, TotalAV, Avast, Geek Squad: bestbuy, Intuit, QuickBooks: intuit
  Okta, Salesforce, ServiceNow: service-now, Atlassian, Zendesk, BambooHR, Workday?: myworkday, ADP?, Webex: cisco, Slack?, GitHub: githubusercontent, Namecheap, Bluehost, Squarespace, SendGrid: twilio
  Mailchimp: mailchimpapp mailchimpsites intuit, YouTube: google youtu.be, Twitter: x.com, Snapchat, PlayStation: sony, Xbox: microsoft, Nintendo, HBO Max: max.com

  Amazon: media-amazon aboutamazon amazonaws amazonses amazonmusic primevideo audible aws.com, Prime Video: amazon, eBay, AliExpress, Alibaba
  Temu: temuemail, Shein: sheinemail, Walmart, Costco, Target?, Best Buy, Home Depot, Lowe's, Kohl's, Macy's, Sam's Club
  Walgreens, CVS: cvshealth, Kroger, Ace Hardware, Harbor Freight, Tractor Supply, Omaha Steaks, Starbucks, IKEA
  Lidl, Aldi: aldi-sued aldi-nord, Edeka, Rewe, Kaufland, MediaMarkt, Rossmann, Decathlon, Carrefour, Leroy Merlin
  Tesco, Mercado Livre: mercadolibre, Mercado Pago: mercadolibre mercadolivre, Rakuten, Mercari
  Louis Vuitton, Ray-Ban: ray-ban, Rolex, Oral-B, Tesla?, Dyson?, Yeti?
  Publix, Trader Joe's, Whole Foods: wholefoodsmarket amazon, Menards, Dick's Sporting Goods: dcsg.com, Sephora, Ulta, Etsy
  Olive Garden, Cracker Barrel, Texas Roadhouse, Tim Hortons, DeWalt, Makita, Keurig, Uber?, DoorDash, Shopify: shopifyemail
  Aetna, Humana, Cigna, Allstate, Geico, Liberty Mutual, ADT?, Vivint, CarShield, TruGreen, Renewal by Andersen
  Delta Air Lines: delta.com, United Airlines: united.com, American Airlines: aa.com, Emirates?, Lufthansa: miles-and-more
  Marriott, Hilton?, Airbnb, Booking.com: booking, Southwest Airlines: southwest, AAA?, ADAC, ANWB, AARP
  State Farm, Blue Cross: bcbs anthem, UnitedHealthcare: uhc, Medicare?

  DHL: dpdhl deutschepost, FedEx, UPS?, USPS, DPD, GLS: gls-group gls-germany, Evri, Royal Mail, PostNL, bpost
  La Poste, Colissimo: laposte, Chronopost, Mondial Relay, Deutsche Post: dhl, Correios, Correos?, Poste Italiane: poste.it
  Canada Post: canadapost-postescanada, Australia Post: auspost, InPost, E-ZPass, ヤマト運輸: kuronekoyamato, 佐川急便: sagawa-exp

  PayPal: paypal-communication paypalobjects, Venmo, Zelle: zellepay, Cash App: cash.app square.com squareup, Stripe?, Visa?
  Mastercard, American Express: aexp amex, Amex: americanexpress aexp, Chase?: jpmorgan, Wells Fargo, Bank of America: bofa
  Citibank: citi, PNC?, US Bank, TD Bank: td.com, Fidelity?, TurboTax: intuit, Experian, Equifax, TransUnion
  Capital One, Navy Federal, USAA, Truist, Charles Schwab: schwab, HSBC, Barclays, Lloyds Bank, NatWest
  Santander, BBVA, CaixaBank, ING?, Rabobank, ABN AMRO, Revolut, Commerzbank, Deutsche Bank: db.com, Postbank, DKB, comdirect
  Sparkasse?, Volksbank?: vr.de, Crédit Agricole: credit-agricole, BNP Paribas, Société Générale: socgen sg.fr
  Bradesco, Itaú: itau-unibanco, Banco do Brasil: bb.com.br, Caixa?, Nubank, Livelo: pontoslivelo, Serasa: serasaexperian
  JCB, SMBC: vpass, 三井住友: smbc smbc-card vpass, 楽天: rakuten rakuten-card rakuten-bank rakuten-sec, PayPay, SBI証券: sbisec
  三菱UFJ: mufg, イオン: aeon, えきねっと: eki-net, 東京電力: tepco, Western Union, MoneyGram

  Coinbase, Binance, Kraken?, MetaMask, Trust Wallet, Ledger?, Trezor, Exodus?, OpenSea, Ripple?, Tether?, Uniswap
  Blockchain.com: blockchain, Crypto.com: crypto, KuCoin, Bybit, Robinhood

  AT&T: att att-mail, Verizon: verizonwireless, T-Mobile: t-mobile, Xfinity: comcast, Spectrum?: spectrumemails, Telekom: t-online, Vodafone, Swisscom
  IRS?: irs.gov, Social Security Administration: ssa.gov, FBI: fbi.gov, Interpol, Europol, United Nations: un.org
  World Bank, IMF, HMRC: gov.uk, DVLA: gov.uk, ELSTER, Ameli?, Belastingdienst, DigiD, Receita Federal: gov.br
  Detran: gov.br, myGov: gov.au, 国税庁: nta.go.jp
`;

function toBrand(entry: string): Brand {
  const [written = '', others = ''] = entry.trim().split(':');
  const name = written.replace('?', '');
  const key = toWords(name).replaceAll(' ', '');
  const names = others ? wordsOf(others) : [];
  return {
    name,
    key,
    isAmbiguous: written.endsWith('?'),
    labels: [key, ...names.filter((one) => !one.includes('.'))],
    domains: names.filter((one) => one.includes('.')),
  };
}

export const ALL_BRANDS = BRANDS.trim()
  .split(/\s*[\n,]\s*/)
  .map(toBrand);

const BY_KEY = new Map(ALL_BRANDS.map((brand) => [brand.key, brand]));

/** Long enough for the longest name, and for a short one with its letters spaced out. */
const MAX_WORDS_IN_NAME = 8;

/** The first brand among these words, and the words that are left. It may be written apart, as `Pay Pal`. */
export function brandAmong(words: string[]): { brand: Brand; otherWords: string[] } | undefined {
  for (let start = 0; start < words.length; start++) {
    for (let end = Math.min(words.length, start + MAX_WORDS_IN_NAME); end > start; end--) {
      const brand = BY_KEY.get(words.slice(start, end).join(''));
      if (brand) return { brand, otherWords: words.toSpliced(start, end - start) };
    }
  }
  return undefined;
}

/** A brand's name under a cheap ending or at a free provider is anyone's. */
export function belongsTo({ labels, domains }: Brand, { host, domain }: Named) {
  // Some brands have an ending of their own, as in `mail.microsoft`.
  const isListed = isUnderAny(host, domains) || labels.includes(host.slice(host.lastIndexOf('.') + 1));
  const isUnderLabel = labels.includes(firstLabel(domain)) && !cheapEndingOf(host) && isRegistered(domain);
  return (isListed || isUnderLabel) && !isFreeMail(host) && !freeHostOf(host);
}

const ALL_NAMES = new Set(
  ALL_BRANDS.flatMap(({ labels, domains }) => [...labels, ...domains.map(firstLabel)]),
);

/** Most hosts have none of the names, which is quicker to see. */
export function brandsOf(named: Named): Brand[] {
  if (!named.host.split('.').some((label) => ALL_NAMES.has(label))) return [];
  return ALL_BRANDS.filter((brand) => belongsTo(brand, named));
}

export const isBrands = (named: Named) => brandsOf(named).length > 0;
