import { InputError } from '../../observables/limits.ts';
import { createTextBuilder } from '../budget.ts';
import type { Member, Output } from '../reader.ts';
import { walkMarkup } from '../text/markup.ts';
import { carriedFiles, xmlOf } from './package.ts';

/** These may stand inside a word. */
const INLINE = new Set(['span', 'a', 'bookmark', 'bookmark-start', 'bookmark-end', 'soft-page-break']);
const TEXT_PART = /(?:^|\/)(?:content|styles)\.xml$|^Basic\/.*(?<!-l[bc])\.xml$/;

function textOf(xml: string): string {
  const output = createTextBuilder();
  const links: string[] = [];
  const endWord = (name: string) => INLINE.has(name) || output.add(name === 's' ? ' ' : '\n');
  walkMarkup(xml, true, {
    open(name, attributes) {
      const link = attributes.get('href');
      if (link?.includes(':')) links.push(link.replace(/^mailto:/i, ''));
      endWord(name);
    },
    close: endWord,
    text: output.add,
  });
  return [output.toString().replace(/\n+/g, '\n'), ...links].join('\n');
}

/** Text documents, spreadsheets and presentations. */
export async function readOpenDocument(members: Member[], output: Output) {
  const manifest = members.find(({ name }) => name === 'META-INF/manifest.xml');
  if (manifest && (await xmlOf(manifest)).includes(':encryption-data')) {
    throw new InputError('This document is locked with a password. Save an unlocked copy, and open that.');
  }
  for (const member of members.filter(({ name }) => TEXT_PART.test(name))) {
    output.add(textOf(await xmlOf(member)), member.name.startsWith('Basic/') ? 'macros' : '');
  }
  await output.addMembers(carriedFiles(members));
}
