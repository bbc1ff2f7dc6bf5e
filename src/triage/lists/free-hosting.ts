import { domainList } from './domain-list.ts';

/** Anyone can put up a page or a program here within minutes, under the provider's good name. */
export const freeHostOf = domainList(`
  web.app firebaseapp.com firebasestorage.googleapis.com storage.googleapis.com storage.cloud.google.com
  appspot.com cloudfunctions.net run.app sites.google.com script.google.com blogspot.com translate.goog
  web.core.windows.net blob.core.windows.net azurewebsites.net azurestaticapps.net cloudapp.azure.com
  azurecontainerapps.io azurefd.net powerappsportals.com
  amazonaws.com amplifyapp.com on.aws awsapprunner.com elasticbeanstalk.com
  pages.dev workers.dev r2.dev trycloudflare.com vercel.app netlify.app herokuapp.com onrender.com fly.dev
  railway.app glitch.me repl.co replit.app replit.dev surge.sh deno.dev csb.app pythonanywhere.com lovable.app
  digitaloceanspaces.com ondigitalocean.app linodeobjects.com backblazeb2.com wasabisys.com
  contabostorage.com aliyuncs.com myqcloud.com appdomain.cloud yandexcloud.net
  weebly.com weeblysite.com wixsite.com wixstudio.com webflow.io square.site godaddysites.com mystrikingly.com
  jimdosite.com jimdofree.com yolasite.com site123.me webnode.page webador.com carrd.co framer.app
  framer.website framer.ai my.canva.site notion.site tilda.ws ukit.me hpage.com mobirisesite.com gamma.site tripod.com
  000webhostapp.com infinityfreeapp.com rf.gd epizy.com wuaze.com hostingersite.com mybluehost.me
  cprapid.com plesk.page secureserver.net pantheonsite.io wpenginepowered.com tw1.ru swtest.ru telegra.ph
  ipfs.io dweb.link cloudflare-ipfs.com cf-ipfs.com w3s.link nftstorage.link fleek.co mypinata.cloud 4everland.app
  ngrok.io ngrok.app ngrok-free.app serveo.net loca.lt
  duckdns.org ddns.net no-ip.org no-ip.biz hopto.org zapto.org sytes.net myftp.org myftp.biz servehttp.com
  redirectme.net dyndns.org dynv6.net dynu.net mooo.com ddnsking.com freeddns.org nip.io sslip.io
`);
