import { wordsOf } from './domain-list.ts';

const PROVIDERS = new Set(
  wordsOf(`
  gmail.com googlemail.com msn.com passport.com ymail.com rocketmail.com aim.com icloud.com me.com mac.com
  proton.me protonmail.com protonmail.ch pm.me tutanota.com tutanota.de tutamail.com tuta.io tuta.com
  zoho.com zohomail.com zohomail.eu zohomail.in fastmail.com fastmail.fm hushmail.com mailfence.com
  mailbox.org posteo.de posteo.net disroot.org riseup.net onionmail.org cock.li duck.com hey.com
  mail.com email.com usa.com post.com consultant.com accountant.com financier.com lawyer.com dr.com
  europe.com asia.com myself.com engineer.com diplomats.com workmail.com inbox.com lycos.com netscape.net
  web.de freenet.de t-online.de arcor.de orange.fr wanadoo.fr free.fr laposte.net sfr.fr
  libero.it virgilio.it tiscali.it alice.it seznam.cz centrum.cz email.cz wp.pl o2.pl onet.pl op.pl interia.pl
  mail.ru bk.ru inbox.ru list.ru internet.ru rambler.ru ya.ru ukr.net i.ua abv.bg inbox.lv mail.ee freemail.hu
  qq.com foxmail.com 163.com 126.com yeah.net sina.com sina.cn sohu.com aliyun.com 139.com
  naver.com daum.net hanmail.net rediffmail.com uol.com.br bol.com.br terra.com.br ig.com.br sapo.pt
  comcast.net verizon.net att.net sbcglobal.net bellsouth.net cox.net charter.net earthlink.net
  btinternet.com sky.com virginmedia.com ziggo.nl bluewin.ch telenet.be bigpond.com shaw.ca rogers.com
`),
);

/** These have a domain in many countries, such as `hotmail.fr` and `yahoo.co.jp`. */
const IN_MANY_COUNTRIES = /^(?:hotmail|outlook|live|yahoo|aol|gmx|yandex)\.(?:com|net|(?:com?\.)?[a-z]{2})$/;

/** Anyone can get an address here. Names under such a domain are the provider's own, and do not count. */
export const isFreeMail = (host: string) => PROVIDERS.has(host) || IN_MANY_COUNTRIES.test(host);
