// All of this is stored: a change of shape needs a migration in cases/migrations/.

export interface BodyLink {
  /** What it shows, cut short. Empty for a picture. */
  text: string;
  /** Where it leads, with gateways' wrappers gone. A redirect gives two: itself, and its target. */
  urls: string[];
}

/** What the rules need to know of a mail's body. */
export interface MailContent {
  /** The beginning of the text that a reader sees. */
  shownText: string;
  /** The beginning of the text that styles hide. */
  hiddenText: string;
  /** How many pictures it shows, tracking pixels aside. */
  pictureCount: number;
  /** The first few hundred that lead to the web. */
  links: BodyLink[];
  /** A limit kept out all the links to some host. */
  hasMoreLinks?: boolean;
  /** The addresses that its `mailto:` links write to. */
  mailLinks: string[];
  asksForPassword: boolean;
  /** The hosts of its senders and links, each with its registrable domain. Only the worker has the list that tells those. */
  domains: [host: string, domain: string][];
}
