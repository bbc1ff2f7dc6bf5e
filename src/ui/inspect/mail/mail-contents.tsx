import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { counted, inFigures } from '../../../observables/words.ts';
import { revealed } from '../../../text/reveal.ts';
import { type ContentsOf, describeLinkOrigin } from '../../../triage/contents.ts';
import type { Mail } from '../../../triage/mails.ts';

const MAX_SHOWN = 8;
const MAX_LISTED = 1000;

interface Item {
  value: string;
  remark: string;
}

const lines = (items: Item[]): ComponentChildren =>
  items.map(({ value, remark }, index) => (
    <div key={index} class="fact">
      {' '}
      <code>{revealed(value)}</code> {remark && <small class="quiet">{remark} </small>}
    </div>
  ));

function Values({ title, items }: { title: string; items: Item[] }) {
  const folded = items.slice(MAX_SHOWN, MAX_LISTED);
  return (
    <div>
      <h3>{title}</h3>
      {lines(items.slice(0, MAX_SHOWN))}
      {folded.length > 0 && (
        <details>
          <summary>{inFigures(items.length - MAX_SHOWN)} more</summary>
          {lines(folded)}
          {items.length > MAX_LISTED && (
            <p class="quiet">Only the first {inFigures(MAX_LISTED)} are listed.</p>
          )}
        </details>
      )}
    </div>
  );
}

/** As text: nothing here can be clicked. */
export function MailContents({ mail, contentsOf }: { mail: Mail; contentsOf: ContentsOf }) {
  const { links, members } = useMemo(() => contentsOf(mail), [mail]);
  return (
    <div class="stack contents">
      <Values
        title={links.length ? counted(links.length, 'link') : 'No links found'}
        items={links.map((link) => ({ value: link.url, remark: describeLinkOrigin(link, revealed) }))}
      />
      {members.length > 0 && (
        <Values
          title={`${counted(members.length, 'file')} inside the attachments`}
          items={members.map(({ sha256, location }) => ({
            value: sha256,
            remark: `SHA-256 of ${location.path}`,
          }))}
        />
      )}
    </div>
  );
}
