/** How much of the limits that a case's files share is used. Sizes are in bytes or characters. */
export interface Usage {
  /** Text that is in no mail. */
  text?: number;
  mails?: number;
  /** Of the mails as files. */
  mailBytes?: number;
  mailText?: number;
  /** What reading the mails has unpacked, also where that failed. */
  unpacked?: number;
  /** About all that is kept of the mails, except their previews. */
  kept?: number;
  previewBodies?: number;
  previewFiles?: number;
}

/** It adds to `total` itself. */
export function addUsage(total: Usage, more: Usage): Usage {
  for (const key of Object.keys(more) as (keyof Usage)[]) total[key] = (total[key] ?? 0) + (more[key] ?? 0);
  return total;
}
