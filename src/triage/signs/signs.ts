import type { Quote } from '../../text/reveal.ts';
import type { Mail } from '../mails.ts';
import { attachedPage } from './files/attached-page.ts';
import { disguisedFile } from './files/disguised-file.ts';
import { documentOnly } from './files/document-only.ts';
import { lockedFile } from './files/locked-file.ts';
import { macroDocument } from './files/macro-document.ts';
import { passwordForm } from './files/password-form.ts';
import { qrCodeLink } from './files/qr-code-link.ts';
import { rareArchive } from './files/rare-archive.ts';
import { runnableFile } from './files/runnable-file.ts';
import { addressAsName } from './headers/address-as-name.ts';
import { falseReply } from './headers/false-reply.ts';
import { filterVerdict } from './headers/filter-verdict.ts';
import { hiddenRecipients } from './headers/hidden-recipients.ts';
import { makeshiftMailer } from './headers/makeshift-mailer.ts';
import { paddedSubject } from './headers/padded-subject.ts';
import { unmarkedBulk } from './headers/unmarked-bulk.ts';
import { disguisedLink } from './links/disguised-link.ts';
import { freeHostingLink } from './links/free-hosting-link.ts';
import { ipAddressLink } from './links/ip-address-link.ts';
import { linksElsewhere } from './links/links-elsewhere.ts';
import { misleadingLink } from './links/misleading-link.ts';
import { openRedirect } from './links/open-redirect.ts';
import { plantedPage } from './links/planted-page.ts';
import { prefilledLink } from './links/prefilled-link.ts';
import { shortenedLink } from './links/shortened-link.ts';
import { throwawayLink } from './links/throwaway-link.ts';
import { byWeight, type Rule, type Sign } from './rule.ts';
import { borrowedBrand } from './sender/borrowed-brand.ts';
import { brandLookAlike } from './sender/brand-look-alike.ts';
import { decoratedName } from './sender/decorated-name.ts';
import { domainInName } from './sender/domain-in-name.ts';
import { failedAuthentication } from './sender/failed-authentication.ts';
import { forgedOwnDomain } from './sender/forged-own-domain.ts';
import { freeMailboxAsCompany } from './sender/free-mailbox-as-company.ts';
import { machineMadeSender } from './sender/machine-made-sender.ts';
import { malformedSender } from './sender/malformed-sender.ts';
import { ownLookAlike } from './sender/own-look-alike.ts';
import { ownName } from './sender/own-name.ts';
import { repliesElsewhere } from './sender/replies-elsewhere.ts';
import { severalSenders } from './sender/several-senders.ts';
import { spoofedName } from './sender/spoofed-name.ts';
import { throwawayDomain } from './sender/throwaway-domain.ts';
import { unauthenticated } from './sender/unauthenticated.ts';
import { unnamedDomain } from './sender/unnamed-domain.ts';
import { accountThreat } from './text/account-threat.ts';
import { advanceFee } from './text/advance-fee.ts';
import { affiliateOffer } from './text/affiliate-offer.ts';
import { brandInText } from './text/brand-in-text.ts';
import { coldPitch } from './text/cold-pitch.ts';
import { contactElsewhere } from './text/contact-elsewhere.ts';
import { cryptoOffer } from './text/crypto-offer.ts';
import { dating } from './text/dating.ts';
import { disguisedLetters } from './text/disguised-letters.ts';
import { extortion } from './text/extortion.ts';
import { falseBanner } from './text/false-banner.ts';
import { fortune } from './text/fortune.ts';
import { gambling } from './text/gambling.ts';
import { hiddenText } from './text/hidden-text.ts';
import { miracleCure } from './text/miracle-cure.ts';
import { newBankDetails } from './text/new-bank-details.ts';
import { noNameGreeting } from './text/no-name-greeting.ts';
import { numberToRing } from './text/number-to-ring.ts';
import { parcelFee } from './text/parcel-fee.ts';
import { paymentRequest } from './text/payment-request.ts';
import { picturesOnly } from './text/pictures-only.ts';
import { prize } from './text/prize.ts';
import { secretFavour } from './text/secret-favour.ts';
import { sharedDocument } from './text/shared-document.ts';
import { urgency } from './text/urgency.ts';
import { walletAddress } from './text/wallet-address.ts';

/** Signs of equal weight are shown in this order. */
export const RULES: Rule[] = [
  disguisedFile,
  failedAuthentication,
  misleadingLink,
  severalSenders,
  spoofedName,
  borrowedBrand,
  brandLookAlike,
  decoratedName,
  domainInName,
  forgedOwnDomain,
  freeMailboxAsCompany,
  machineMadeSender,
  malformedSender,
  ownLookAlike,
  ownName,
  repliesElsewhere,
  throwawayDomain,
  unauthenticated,
  unnamedDomain,
  attachedPage,
  documentOnly,
  lockedFile,
  macroDocument,
  passwordForm,
  qrCodeLink,
  rareArchive,
  runnableFile,
  disguisedLink,
  freeHostingLink,
  ipAddressLink,
  linksElsewhere,
  openRedirect,
  plantedPage,
  prefilledLink,
  shortenedLink,
  throwawayLink,
  addressAsName,
  falseReply,
  filterVerdict,
  hiddenRecipients,
  makeshiftMailer,
  paddedSubject,
  unmarkedBulk,
  accountThreat,
  advanceFee,
  affiliateOffer,
  brandInText,
  coldPitch,
  contactElsewhere,
  cryptoOffer,
  dating,
  disguisedLetters,
  extortion,
  falseBanner,
  fortune,
  gambling,
  hiddenText,
  miracleCure,
  newBankDetails,
  noNameGreeting,
  numberToRing,
  parcelFee,
  paymentRequest,
  picturesOnly,
  prize,
  secretFavour,
  sharedDocument,
  urgency,
  walletAddress,
];

/** Our own wrapper's words and sender are a colleague's. The reported mail has its own signs. */
const rulesFor = ({ isWrapper }: Mail) => (isWrapper ? [misleadingLink, disguisedFile, runnableFile] : RULES);

/** Returns the warning signs of one mail, strongest first. */
export function signsOf(mail: Mail): Sign[] {
  const signs: Sign[] = [];
  for (const rule of rulesFor(mail)) {
    for (const found of rule.find(mail))
      signs.push({ ...found, rule: rule.name, weight: found.weight ?? rule.weight });
  }
  return signs.sort(byWeight);
}

export const describeSign = ({ rule, evidence }: Sign, quote: Quote): string =>
  RULES.find(({ name }) => name === rule)?.describe(evidence, quote) ?? rule;
