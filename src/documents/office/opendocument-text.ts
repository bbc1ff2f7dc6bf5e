import type { Passage } from '../../text/passage.ts';
import { createTextBuilder } from '../budget.ts';
import type { MarkupVisitor } from '../text-files/markup.ts';
import { createTrackedText, passagesOf } from './tracked-text.ts';

/** These may stand inside a word. */
const INLINE =
  /^(?:span|a|meta|soft-page-break|annotation(?:-end)?|(?:change|bookmark|.*-mark)(?:-start|-end)?)$/;

/** Deleted text stands in paragraphs even if it is one letter, so only these part its words. */
const ENDS_IN_DELETION = new Map(
  Object.entries({ p: '\n', h: '\n', 'line-break': ' ', tab: '\t', s: ' ', 'note-citation': ' ' }),
);

/** "super", or a height in percent of the font's, and then a size. */
const RAISED_POSITION = /^(?:super|[2-9]\d|100)\b/;

/** Far deeper than any editor nests them. */
const DEEPEST_SPAN = 100;

/** The text of one XML part. `raisedStyles` is added to as styles are met, and shared between parts. */
export function readOpenText(raisedStyles: Set<string>): MarkupVisitor & { passages(): Passage[] } {
  const body = createTrackedText();
  /** A comment can be anchored in the middle of a value. */
  const comments = createTrackedText();
  const links = createTextBuilder();
  /** Deleted text is listed at the top, by an id that marks its place in the body. */
  const deletions = new Map<string, string[]>();
  const insertions = new Set<string>();
  const openInsertions = new Set<string>();
  const depth = { 'tracked-changes': 0, 'change-info': 0, annotation: 0, span: 0 };
  const raisedAtDepth = [false];
  let changeId = '';
  let style = '';
  let isLineEmpty = true;

  function add(text: string) {
    if (!text || depth['change-info']) return;
    isLineEmpty = false;
    if (depth['tracked-changes']) deletions.get(changeId)?.push(text);
    else if (depth.annotation) comments.add(text);
    else body.add(text, { inserted: openInsertions.size > 0, raised: raisedAtDepth[depth.span] });
  }

  function restoreDeletion(id: string) {
    // Its last paragraph goes on in the body's.
    body.add(deletions.get(id)?.join('').replace(/\n$/, '') ?? '', { deleted: true });
    isLineEmpty = false;
    deletions.delete(id);
  }

  function endWord(name: string, isEnd = false) {
    if (name === 'annotation') comments.add('\n');
    if (INLINE.test(name)) return;
    if (depth['tracked-changes']) add(isEnd ? (ENDS_IN_DELETION.get(name) ?? '') : '');
    else if (name === 's') add(' ');
    else if (depth.annotation) add('\n');
    else if (!isLineEmpty) {
      add('\n');
      isLineEmpty = !openInsertions.size;
    }
  }

  function count(name: string, step: number) {
    if (Object.hasOwn(depth, name)) depth[name as keyof typeof depth] += step;
  }

  function trackChange(name: string, attributes: Map<string, string>) {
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

  function trackStyle(name: string, attributes: Map<string, string>) {
    if (name === 'style') {
      style = attributes.get('name') ?? '';
      if (raisedStyles.has(attributes.get('parent-style-name') ?? '')) raisedStyles.add(style);
      else raisedStyles.delete(style);
    }
    const position = name === 'text-properties' && attributes.get('text-position');
    if (position && RAISED_POSITION.test(position)) raisedStyles.add(style);
    else if (position) raisedStyles.delete(style);
    if (name === 'span' && depth.span > 0 && depth.span < DEEPEST_SPAN) {
      const isRaised = raisedStyles.has(attributes.get('style-name') ?? '');
      raisedAtDepth[depth.span] = isRaised || !!raisedAtDepth[depth.span - 1];
    }
  }

  return {
    open(name, attributes) {
      count(name, 1);
      trackChange(name, attributes);
      trackStyle(name, attributes);
      const link = attributes.get('href');
      if (link?.includes(':')) links.add(`\n${link.replace(/^mailto:/i, '')}`);
      endWord(name);
    },
    close(name) {
      endWord(name, true);
      count(name, -1);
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
