/** All white space but a single plain space, which can stay as it is. Global. */
export const SPACE_TO_COLLAPSE = /\s{2,}|[^\S ]/g;

/** As a browser shows white space. */
export const collapseSpace = (text: string) => text.replace(SPACE_TO_COLLAPSE, ' ');
