// What the worker hands to the page for a preview, and the markup that both of them allow.

export interface PreviewLink {
  label: string;
  /** Unwrapped and defanged. */
  target: string;
}

export interface PreparedBody {
  /** It names no address. `data-link` and `data-picture` are indexes, and `data-style` is an inline style. */
  html: string;
  sheets: { css: string; media: string }[];
  links: PreviewLink[];
  pictures: Blob[];
  /** The content ids and names by which it shows enclosed files, as `pictureKey` gives them. */
  shownFiles: string[];
  remotePictures: number;
  /** Not in the mail, over a limit, or in a format that is not drawn. */
  missingPictures: number;
  /** A limit kept some of it out. */
  isPartial: boolean;
  isEmpty: boolean;
}

const OUTER_BRACKETS = /^<|>$/g;

export const pictureKey = (contentId: string) => contentId.trim().replace(OUTER_BRACKETS, '').toLowerCase();

/** How prepared CSS names one of the pictures. */
export const cssPicture = (index: number) => `url(picture:${index})`;
export const CSS_PICTURE = /url\(picture:(\d+)\)/g;

const words = (list: string) => list.trim().split(/\s+/);

/** None of these loads, runs or submits anything without an attribute that is not allowed. */
export const ALLOWED_TAGS = words(`
  a abbr address article aside b bdi bdo big blockquote body br button caption center cite code col colgroup dd del
  details dfn div dl dt em fieldset figcaption figure font footer h1 h2 h3 h4 h5 h6 header hr html i img input ins kbd
  label legend li main mark nav nobr ol optgroup option p pre q rp rt ruby s samp section select small span strike
  strong sub summary sup table tbody td textarea tfoot th thead tr tt u ul var wbr`);

/** None of these holds an address or CSS. */
export const ALLOWED_ATTRIBUTES = words(`
  align alt bgcolor border bordercolor cellpadding cellspacing checked class clear color cols colspan dir face height
  hidden hspace id lang leftmargin marginheight marginwidth noshade nowrap open placeholder reversed rows rowspan rules
  selected size span start text topmargin type valign value vspace width`);
