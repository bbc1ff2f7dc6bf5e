// Web services that serve all their users from the same hosts. One that gives each user a name of their own,
// such as `u123.ct.sendgrid.net` or `d111.cloudfront.net`, is listed only with the hosts that are common to all.

import { wordsOf } from './domain-list.ts';

/** Whether a host is listed. */
export type HostList = (host: string) => boolean;

/** `*.example.com` stands for that domain and every name under it. Any other entry is one host, with or without `www.`. */
export function hostList(list: string): HostList {
  const entries = new Set(wordsOf(list));
  return (host) => {
    const labels = host.split('.');
    const isUnderEntry = labels.some((_, start) => entries.has(`*.${labels.slice(start).join('.')}`));
    return isUnderEntry || entries.has(host.replace(/^www\./, ''));
  };
}

/** The same few URLs are in everyone's mail, so even a whole URL here says nothing. */
export const isFontOrSchemaHost = hostList(`
  fonts.googleapis.com fonts.gstatic.com fonts.bunny.net fonts.cdnfonts.com *.typekit.net use.fontawesome.com
  w3.org schema.org schemas.microsoft.com schemas.openxmlformats.org ns.adobe.com purl.org
`);

export const isPictureHost = hostList(`
  *.imgur.com *.ibb.co imgbb.com *.postimg.cc postimages.org *.zupimages.net *.imgbox.com *.imageshack.com
  *.gyazo.com prnt.sc *.pixhost.to iili.io freeimage.host *.top4top.io *.servimg.com *.noelshack.com *.catbox.moe
  *.giphy.com *.tenor.com *.flickr.com *.staticflickr.com *.unsplash.com *.pexels.com *.pixabay.com *.freepik.com
  *.flaticon.com *.icons8.com *.gravatar.com *.wikimedia.org res.cloudinary.com ik.imagekit.io ucarecdn.com
  *.twimg.com *.fbcdn.net *.cdninstagram.com *.licdn.com *.pinimg.com *.ytimg.com *.ggpht.com *.gstatic.com
  blogger.googleusercontent.com *.bp.blogspot.com i0.wp.com i1.wp.com i2.wp.com media.discordapp.net
  *.media-amazon.com *.ssl-images-amazon.com cdn.shopify.com static.wixstatic.com images.squarespace-cdn.com
  mcusercontent.com cdn-images.mailchimp.com gallery.mailchimp.com static-forms.klaviyo.com
  d3k81ch9hvuctc.cloudfront.net d15k2d11r6t6rl.cloudfront.net cdn.mcauto-images-production.sendgrid.net
  files.constantcontact.com imgssl.constantcontact.com img.mailinblue.com static.mailjet.com cdn2.hubspot.net
  imgsupload.com *.goopics.net assets.mlcdn.com storage.mlcdn.com embed.filekitcdn.com *.substackcdn.com media.beehiiv.com
`);

export const isDocumentHost = hostList(`
  docs.google.com drive.google.com drive.usercontent.google.com forms.gle g.co share.google
  1drv.ms onedrive.live.com *.office.com forms.microsoft.com *.cloud.microsoft sharepoint.com
  *.dropbox.com dl.dropboxusercontent.com box.com app.box.com *.icloud.com wetransfer.com we.tl mega.nz
  *.mediafire.com *.gofile.io *.pcloud.link cdn.discordapp.com pastebin.com archive.org web.archive.org
  acrobat.adobe.com express.adobe.com indd.adobe.com *.docusign.net *.docusign.com docsend.com app.pandadoc.com
  *.canva.com notion.so *.evernote.com scribd.com issuu.com gamma.app airtable.com trello.com calendly.com
  *.jotform.com typeform.com form.typeform.com *.surveymonkey.com tally.so forms.zohopublic.com
  github.com gist.github.com raw.githubusercontent.com gitlab.com bitbucket.org
  cdn.jsdelivr.net unpkg.com cdnjs.cloudflare.com ajax.googleapis.com ajax.aspnetcdn.com
`);

export const isSocialSite = hostList(`
  *.facebook.com fb.com fb.me m.me *.instagram.com *.threads.net *.threads.com *.twitter.com *.x.com bsky.app
  *.linkedin.com *.youtube.com youtu.be *.vimeo.com *.tiktok.com *.pinterest.com pin.it *.snapchat.com
  *.reddit.com *.xing.com *.vk.com twitch.tv open.spotify.com medium.com substack.com open.substack.com
  *.whatsapp.com wa.me t.me telegram.me discord.com discord.gg line.me
`);

/** Nearly every organization visits these each day. */
export const isPopularSite = hostList(`
  *.google.com *.microsoft.com *.microsoftonline.com *.apple.com amazon.com *.wikipedia.org
`);

/** Search engines, advertising networks and mail gateways, whose links can lead on to anywhere. */
export const isRedirector = hostList(`
  google.com translate.google.com *.googleadservices.com *.doubleclick.net *.bing.com aka.ms go.microsoft.com
  maps.app.goo.gl photos.app.goo.gl images.app.goo.gl search.app
  r.search.yahoo.com duckduckgo.com baidu.com href.li anonym.to awin1.com cdn.ampproject.org
  *.safelinks.protection.outlook.com urldefense.com urldefense.proofpoint.com *.mimecast.com
  *.mimecastprotect.com secure-web.cisco.com linkprotect.cudasvc.com clicktime.symantec.com
  *.protection.sophos.com smex-ctp.trendmicro.com
`);

/** A mail service's hosts for clicks, opens, unsubscribing and bounces. */
export const isMailService = hostList(`
  sendgrid.net ct.sendgrid.net *.amazonses.com awstrack.me mandrillapp.com mailchi.mp mailchimp.com eepurl.com
  list-manage.com *.mcsv.net *.mcdlv.net *.rsgsv.net *.pstmrk.it *.mtasv.net mailgun.org mailgun.net
  *.sparkpostmail.com *.spmailtechnol.com *.spmailtechno.com r20.rs6.net *.constantcontact.com *.exct.net
  *.klclick.com *.klclick1.com *.klclick2.com *.klclick3.com manage.kmail-lists.com e.customeriomail.com
  link.mail.beehiiv.com click.convertkit-mail.com click.convertkit-mail2.com click.convertkit-mail4.com
  click.mlsend.com clicks.aweber.com app.getresponse.com links.iterable.com track.hubspot.com
  app.embluemail.com nts.embluemail.com emailmarketing.locaweb.com.br open-click.smtplw.com.br
`);
