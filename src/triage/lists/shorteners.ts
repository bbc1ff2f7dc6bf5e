import { domainList } from './domain-list.ts';

/** Anyone can make a link here that leads anywhere. A site's short name for its own pages, such as `youtu.be`, is none. */
const listedShortenerOf = domainList(`
  bit.ly bitly.com bitly.ws bit.do j.mp t.co t.ly tinyurl.com tinyurl.ph tiny.cc tiny.one tinu.be goo.gl goo.su goo.by
  ow.ly buff.ly is.gd v.gd da.gd rb.gy rebrand.ly cutt.ly cutt.us shorturl.at shorturl.asia shorturl.ac
  short.gy short.io shorter.me shrtco.de s.id lnkd.in linktr.ee bl.ink soo.gd clck.ru vk.cc u.to x.gd
  qrco.de qr.ae qr.codes qr.net q-r.to me-qr.com l.ead.me scnv.io flowto.it trib.al dlvr.it snip.ly
  adf.ly ouo.io bc.vc shorte.st urlz.fr lc.cx 2ly.link 2.ly n9.cl surl.li surl.lu t2m.io tny.im tr.ee
  han.gl me2.do ln.run dub.sh kutt.it zpr.io spoo.me rotf.lol urlr.me encr.pw l1nk.dev acesse.one
  encurtador.com.br abre.ai abrir.link ur0.jp 0rz.tw reurl.cc ppt.cc lihi.cc t.cn dwz.cn url.cn page.link
`);

/** Google's apps share their own places and photos under this name. */
const APP_LINK = /\.app\.goo\.gl$/;

export const shortenerOf = (host: string) => (APP_LINK.test(host) ? undefined : listedShortenerOf(host));
