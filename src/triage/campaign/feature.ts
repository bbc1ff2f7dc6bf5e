/** Something that a campaign's copies can have in common. */
export interface Feature {
  kind: 'attachment' | 'link' | 'sender' | 'sender name';
  /** Equal in two mails that have it in common. */
  key: string;
  /** The file's name, the link or the sender. */
  shown: string;
  /** It ties two mails however they are worded. Any other feature ties only mails that also read alike. */
  suffices?: boolean;
}
