/** Services that give each customer a name of its own below theirs, and that the public suffix list lacks. */
const SERVICES = new Set(
  `onmicrosoft.com onmicrosoft.us onmicrosoft.de partner.onmschina.cn b2clogin.com ciamlogin.com
  sharepoint.com sharepoint.us sharepoint.de sharepoint.cn sharepoint-mil.us crm.dynamics.com
  microsoftcrmportals.com powerappsportals.com visualstudio.com gappssmtp.com
  my.salesforce.com sandbox.my.salesforce.com my.salesforce-sites.com my.site.com sandbox.my.site.com
  force.com lightning.force.com file.force.com vf.force.com secure.force.com
  zendesk.com freshdesk.com freshservice.com myfreshworks.com zohodesk.com zohodesk.eu helpscoutdocs.com
  intercom-mail.com kayako.com happyfox.com uservoice.com service-now.com custhelp.com gorgias.com
  atlassian.net jira.com slack.com monday.com webex.com box.com app.box.com ent.box.com egnyte.com
  sharefile.com sharefile.eu okta.com okta-emea.com oktapreview.com onelogin.com auth0.com eu.auth0.com
  us.auth0.com bamboohr.com myworkdayjobs.com quickbase.com odoo.com qualtrics.com
  substack.com beehiiv.com ghost.io wordpress.com tumblr.com weebly.com squarespace.com godaddysites.com
  mystrikingly.com jimdosite.com jimdofree.com mykajabi.com teachable.com thinkific.com hs-sites.com
  activehosted.com myclickfunnels.com`.split(/\s+/),
);

const LABELS_IN_SERVICE = Math.max(...[...SERVICES].map((service) => service.split('.').length));

/** What a service adds to a tenant's name for another of that tenant's hosts. */
const ADDITIONS = [
  /-(?:my|admin|files|myfiles)(?=\.sharepoint(?:-mil)?\.\w+$)/,
  /\.mail(?=\.onmicrosoft\.\w+$)/,
  // The date of Google's signing key.
  /\.\d{8}(?=\.gappssmtp\.com$)/,
];

/** `contoso.sharepoint.com` for each of Contoso's hosts there. Nothing for a host that is no tenant's. */
export function tenantOf(host: string): string | undefined {
  const labels = ADDITIONS.reduce((name, addition) => name.replace(addition, ''), host).split('.');
  for (let length = Math.min(LABELS_IN_SERVICE, labels.length - 1); length > 1; length--) {
    if (SERVICES.has(labels.slice(-length).join('.'))) return labels.slice(-length - 1).join('.');
  }
  return undefined;
}
