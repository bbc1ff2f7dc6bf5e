import { expect, test } from 'vitest';
import { zip } from '../../../support/documents.ts';
import { matching, textOf } from '../../../support/file-text.ts';
import { odt } from '../../../support/office.ts';
import { readRows } from '../../../support/reading.ts';

const style = (name, position, parent = '') =>
  `<style name="${name}" parent-style-name="${parent}"><text-properties ${position && `text-position="${position}"`}/></style>`;
const span = (name, text) => `<span style-name="${name}">${text}</span>`;
const STYLES = style('up', '33% 58%') + style('heir', '', 'up') + style('level', '0% 100%', 'up');

const deletion = (text) =>
  `<tracked-changes><changed-region id="d"><deletion><p>${text}</p></deletion></changed-region></tracked-changes>`;
const INSERTION = '<tracked-changes><changed-region id="i"><insertion/></changed-region></tracked-changes>';
const changed = (id, text) => `<change-start change-id="${id}"/>${text}<change-end change-id="${id}"/>`;
const DELETED_HERE = '<change change-id="d"/>';

test.each([
  ['a space is an element', odt('a<s/>b'), /^a +b$/],
  ['paragraphs are lines', odt('a</p><p></p><p>b'), /^a\nb$/],
  [
    'a comment at a line’s end joins no lines',
    odt('a<annotation><p>c</p></annotation></p><p>b'),
    /^a\nb\s+c$/,
  ],
  ['a frame begins a line', odt('a<frame>b</frame>'), /^a\nb$/],
  [
    'comments follow, each apart',
    odt('a<annotation><p>b</p><p>c</p></annotation><annotation>d</annotation>e'),
    /^ae\s+b\s+c\s+d$/,
  ],
  [
    'comments of bare text stay apart',
    odt('<annotation>a</annotation><annotation>b</annotation>'),
    /^a\s+b$/,
  ],
  ['a style inherits its height', odt(`a${span('heir', 1)}b`, STYLES), /^a 1 b$/],
  ['a style may undo it', odt(`a${span('level', 1)}b`, STYLES), /^a1b$/],
  ['a span inherits it too', odt(`a${span('up', span('other', 1))}b`, STYLES), /^a 1 b$/],
  [
    'a footer follows the body',
    odt('a', '', { 'styles.xml': '<p>b</p>', 'settings.xml': '<p>c</p>' }),
    /^a\nb$/,
  ],
  ['a deletion stands in its word, once', odt(`a${DELETED_HERE}c`, deletion('b')), /^ac\s+abc$/],
  ['a deleted paragraph ends its line', odt(`${DELETED_HERE}</p><p>b`, deletion('a')), /^b\s+a$/],
  ['a cell’s earlier value follows', odt('a', '<tracked-changes><p>b</p></tracked-changes>'), /^a\s+b$/],
  ['a changed format is no insertion', odt(`${changed('f', 'a')}${DELETED_HERE}`, deletion('b')), /^a\s+ab$/],
  [
    'an inserted line end hides no other',
    odt(`a${DELETED_HERE}${changed('i', '</p><p>')}</p><p>c`, deletion('b') + INSERTION),
    /^a\s+c\s+ab$/,
  ],
])('%s', async (_, file, text) => expect(await textOf('a.odt', file)).toMatch(text));

test.each([
  ['macros', 'Basic/Standard/Module1.xml', '<module>192.0.2.1</module>'],
  ['properties', 'meta.xml', '<dc:title>192.0.2.1</dc:title>'],
  ['b.txt', 'Object 1/b.txt', '192.0.2.1'],
])('%s are read, from %s', async (place, name, content) => {
  const { row } = await readRows('a', odt('192.0.2.2', '', { [name]: content }));
  expect([row('192.0.2.1').paths, row('192.0.2.2').paths]).toEqual([[`a › ${place}`], ['a']]);
});

test('a locked document says so', async () => {
  const file = zip({ 'content.xml': 'a', 'META-INF/manifest.xml': '<manifest:encryption-data/>' });
  expect((await readRows('a.odt', file)).warnings).toEqual(matching('locked with a password'));
});

test('a manifest alone locks nothing', async () =>
  expect(await textOf('a.odt', odt('a', '', { 'META-INF/manifest.xml': '<manifest/>' }))).toBe('a'));

test.each(['content.xml', 'mimetype'])('a zip with only %s is no document', async (name) =>
  expect((await readRows('a', zip({ [name]: '192.0.2.1' }))).row('192.0.2.1').paths).toEqual([`a › ${name}`]),
);
