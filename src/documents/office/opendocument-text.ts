import type { Passage } from '../../text/passage.ts';
import { createTextBuilder } from '../budget.ts';
import { type Attributes, type MarkupVisitor, withoutMailto } from '../text-files/markup.ts';
import { createTrackedText, passagesOf } from './tracked-text.ts';

/** These may stand inside a word, and so may the marks of a change, a bookmark or an index. */
const INLINE = new Set(['span', 'a', 'meta', 'soft-page-break', 'annotation', 'annotation-end']);
const MARK = /^(?:change|bookmark|.*-mark)(?:-start|-end)?$/;

/** Deleted text stands in paragraphs even if it is one letter, so only these part its words. */
const ENDS_IN_DELETION = new Map(
  Object.entries({ p: '\n', h: '\n', 'line-break': ' ', tab: '\t', s: ' ', 'note-citation': ' ' }),
);

/** "super", or a height of at least 20 percent of the font's. A size follows. */
const RAISED_POSITION = /^(?:super|[2-9]\d|100)\b/;

/** Far deeper than any editor nests them. */
const DEEPEST_SPAN = 100;

/** Follows styles and spans. `raisedStyles` is added to as styles are met, and shared between parts. */
function trackRaising(raisedStyles: Set<string>) {
  const raisedAtDepth = [false];
  let depth = 0;
  let style = '';

  function setStyleRaised(isRaised: boolean) {
    if (isRaised) raisedStyles.add(style);
    else raisedStyles.delete(style);
  }

  function openSpan(spanStyle = '') {
    depth++;
    if (depth <= 0 || depth >= DEEPEST_SPAN) return;
    raisedAtDepth[depth] = raisedStyles.has(spanStyle) || !!raisedAtDepth[depth - 1];
  }

  return {
    open(name: string, attributes: Attributes) {
      if (name === 'style') {
        style = attributes.get('name') ?? '';
        setStyleRaised(raisedStyles.has(attributes.get('parent-style-name') ?? ''));
      }
      const position = attributes.get('text-position');
      if (name === 'text-properties' && position) setStyleRaised(RAISED_POSITION.test(position));
      if (name === 'span') openSpan(attributes.get('style-name'));
    },
    close(name: string) {
      if (name === 'span') depth--;
    },
    isRaised: () => raisedAtDepth[depth],
  };
}

/** The text of one XML part. */
export function readOpenText(raisedStyles: Set<string>): MarkupVisitor & { passages(): Passage[] } {
  const body = createTrackedText();
  /** A comment can be anchored in the middle of a value. */
  const comments = createTrackedText();
  const links = createTextBuilder();
  /** Deleted text is listed at the top, by an id that marks its place in the body. */
  const deletions = new Map<string, string[]>();
  const insertions = new Set<string>();
  const openInsertions = new Set<string>();
  const depth = { 'tracked-changes': 0, 'change-info': 0, annotation: 0 };
  const raising = trackRaising(raisedStyles);
  let changeId = '';
  let isLineEmpty = true;

  function add(text: string) {
    if (!text || depth['change-info']) return;
    isLineEmpty = false;
    if (depth['tracked-changes']) deletions.get(changeId)?.push(text);
    else if (depth.annotation) comments.add(text);
    else body.add(text, { inserted: openInsertions.size > 0, raised: raising.isRaised() });
  }

  function restoreDeletion(id: string) {
    // Its last paragraph goes on in the body's.
    body.add(deletions.get(id)?.join('').replace(/\n$/, '') ?? '', { deleted: true });
    isLineEmpty = false;
    deletions.delete(id);
  }

  function endWord(name: string, tag: 'start' | 'end') {
    if (name === 'annotation') comments.add('\n');
    if (INLINE.has(name) || MARK.test(name)) return;
    if (depth['tracked-changes']) {
      if (tag === 'end') add(ENDS_IN_DELETION.get(name) ?? '');
    } else if (name === 's') add(' ');
    else if (depth.annotation) add('\n');
    else if (!isLineEmpty) {
      add('\n');
      // An inserted line end is missing from the earlier reading, whose line is then still open.
      isLineEmpty = !openInsertions.size;
    }
  }

  function count(name: string, step: number) {
    if (Object.hasOwn(depth, name)) depth[name as keyof typeof depth] += step;
  }

  function trackChange(name: string, attributes: Attributes) {
    const id = attributes.get('change-id') ?? '';
    if (name === 'tracked-changes' || name === 'changed-region') {
      changeId = attributes.get('id') ?? '';
      if (!deletions.has(changeId)) deletions.set(changeId, []);
    }
    if (name === 'insertion') insertions.add(changeId);
    if (name === 'change-start' && insertions.has(id)) openInsertions.add(id);
    if (name === 'change-end') openInsertions.delete(id);
    if (name === 'change') restoreDeletion(id);
  }

  return {
    open(name, attributes) {
      count(name, 1);
      trackChange(name, attributes);
      raising.open(name, attributes);
      const link = attributes.get('href');
      if (link?.includes(':')) links.add(`\n${withoutMailto(link)}`);
      endWord(name, 'start');
    },
    close(name) {
      endWord(name, 'end');
      count(name, -1);
      raising.close(name);
    },
    text: add,
    passages() {
      // A spreadsheet's earlier values have no mark in the body.
      for (const pieces of deletions.values()) body.add(`\n${pieces.join('')}`, { deleted: true });
      comments.add(links.toString());
      return passagesOf(body, comments);
    },
  };
}
