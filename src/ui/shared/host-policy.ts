/** A request that the page's policy blocks looks like a network failure, so this names the cause beforehand. */
export function whyBlocked(irohUrl: string): string | undefined {
  const sources = document.querySelector<HTMLMetaElement>('meta[http-equiv]')?.content.split(/[ ;]/);
  const allowed =
    !sources || [location.origin, ...sources].includes(irohUrl) || new URL(irohUrl).hostname === 'localhost';
  return allowed
    ? undefined
    : `This build may not call ${irohUrl}. Choose a region, or build the site with IROH_LENS_HOSTS=${irohUrl}.`;
}
