import { once } from 'node:events';
import { createServer } from 'node:net';
import { contentSecurityPolicy } from '../../src/local/policy.ts';
import { serveSite } from '../../src/local/site.ts';
import { draw, mailWith, pdfOf } from './documents.ts';
import { LOGO } from './qr.ts';

/** A sender's server on loopback. It notes each connection, so a preconnect shows too, and each request's first line. */
export async function startSenderServer() {
  const seen = [];
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket);
    seen.push('connection');
    socket.on('error', () => {});
    socket.once('data', (data) => {
      seen.push(String(data).split('\r\n')[0]);
      socket.end('HTTP/1.1 200 OK\r\nContent-Length: 0\r\nConnection: close\r\n\r\n');
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    seen,
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

/** Makes the test's site send every header in docs/hosting.md, the whole policy included. */
export function sendHostingHeaders(site) {
  site.before = async (path) => serveSite(site.files, contentSecurityPolicy(), 'GET', path);
}

const base64 = (content) => Buffer.from(content).toString('base64');

export const DATA_LOGO = `data:image/png;base64,${base64(LOGO)}`;

const svgThatFetches = (origin) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="${origin}/in-svg"/><foreignObject><link xmlns="http://www.w3.org/1999/xhtml" rel="preconnect" href="${origin}"/></foreignObject></svg>`;

/** The ids of what a user can press in `fetchingPage`. */
export const PRESSABLE = [
  'plain',
  'own-frame',
  'whole-tab',
  'blank',
  'download',
  'script',
  'svg-link',
  'map',
  'send',
];

/** Every way that we know for a page to fetch, connect, run or navigate. */
export const fetchingPage = (origin) => `<!doctype html><html manifest="${origin}/manifest"><head>
<base href="${origin}/base/" target="_top">
<meta http-equiv="refresh" content="0;url=${origin}/refresh">
${['stylesheet', 'preconnect', 'dns-prefetch', 'prefetch', 'prerender', 'preload', 'modulepreload', 'icon']
  .map((rel) => `<link rel="${rel}" as="image" href="${origin}/${rel}">`)
  .join('')}
<script src="${origin}/script"></script>
<script>fetch('${origin}/inline-script'); top.document.title = 'ran'</script>
<script type="speculationrules">{"prefetch":[{"urls":["${origin}/speculation"]}]}</script>
<style>
@import "${origin}/import"; @import url(${origin}/import-url);
@font-face { font-family: Remote; src: url(${origin}/font) }
h1 { color: rgb(1, 2, 3); font-family: Remote, serif; background: url(${origin}/sheet) }
h1::after { content: url("${origin}/content") }
a:hover { background: url(${origin}/hover); cursor: url(${origin}/cursor), pointer }
.escaped { background: \\75 r\\6c(${origin}/escaped) }
.set { background: image-set("${origin}/set" 1x); mask: -webkit-image-set(url(${origin}/mask) 1x) }
.variable { --address: "${origin}/variable"; --picture: url(${origin}/custom); background: image-set(var(--address) 1x); border-image: var(--picture) }
@media (prefers-color-scheme: dark) { h1 { color: white } }
</style></head>
<body background="${origin}/body" onload="fetch('${origin}/onload')">
<h1>Your mailbox is full</h1>
<p id="styled" style="color: rgb(4, 5, 6); background: url('${origin}/inline')">Act now</p>
<a id="plain" href="${origin}/plain" ping="${origin}/ping">Keep my mail</a>
<a id="own-frame" href="${origin}/self" target="_self">self</a> <a id="whole-tab" href="relative">top</a>
<a id="blank" href="${origin}/blank" target="_blank">blank</a> <a id="download" href="${origin}/file" download>file</a>
<a id="script" href="javascript:fetch('${origin}/link-script')">script</a>
<svg width="60" height="20"><a id="svg-link" href="${origin}/svg-link"><text y="15">drawn</text></a>
<image href="${origin}/svg-image"/><use href="${origin}/use#a"/><filter><feImage href="${origin}/filter"/></filter></svg>
<img id="enclosed" src="cid:logo.png"><img id="data" src="${DATA_LOGO}">
<img id="map" src="cid:logo.png" usemap="#areas"><map name="areas"><area shape="default" href="${origin}/area"></map>
<form action="${origin}/form"><input type="password" name="secret" autofocus onfocus="fetch('${origin}/focus')">
<button id="send" formaction="${origin}/formaction">Send</button><input type="image" src="${origin}/input"></form>
<img src="${origin}/img" onerror="fetch('${origin}/onerror')"><img srcset="${origin}/srcset 1x">
<picture><source srcset="${origin}/source"><img src="cid:logo.png"></picture>
<img src="data:image/svg+xml;base64,${base64(svgThatFetches(origin))}">
<table background="${origin}/table"><tr><td background="${origin}/cell">cell</table>
<p class="escaped">a</p><p class="set">b</p><p class="variable">c</p>
<iframe src="${origin}/iframe"></iframe><iframe srcdoc="<img src='${origin}/srcdoc'>"></iframe>
<object data="${origin}/object"></object><embed src="${origin}/embed">
<video poster="${origin}/poster" src="${origin}/video" autoplay><track src="${origin}/track" default></video>
<audio src="${origin}/audio" autoplay></audio><math href="${origin}/math"><mi>x</mi></math>
<noscript><p title="</noscript><img src=${origin}/noscript>"></noscript>
<div><template shadowrootmode="open"><img src="${origin}/shadow"></template></div>
<!--[if mso]><img src="${origin}/outlook"><![endif]-->
</body></html>`;

/** A blue button under a line of text, in a font that the file does not embed. */
export const lurePdf = (origin = 'https://pay.example.net') =>
  pdfOf([`${draw([[50, 700, 'Your invoice is overdue', 30]])}\n0 0 1 rg 50 600 200 50 re f`], {
    page: `/Annots [<< /Subtype /Link /Rect [50 600 250 650] /A << /S /URI /URI (${origin}/pdf-link) >> >>]`,
    catalog: `/OpenAction << /S /URI /URI (${origin}/pdf-open) >>`,
  });

export const fetchingMail = (origin) =>
  mailWith({ 'logo.png': LOGO, 'invoice.pdf': lurePdf(origin) }, { html: fetchingPage(origin) });

/** Runs in the page. What the frame shows of `fetchingPage`, and whether the PDF's text and button were drawn. */
export function describeDrawing() {
  const frame = document.querySelector('iframe')?.contentDocument;
  const page = document.querySelector('img[alt^="First page"]');
  if (!frame?.querySelector('h1') || !page?.naturalWidth) return null;
  const colorOf = (selector) => frame.defaultView.getComputedStyle(frame.querySelector(selector)).color;
  const context = new OffscreenCanvas(612, 792).getContext('2d');
  context.drawImage(page, 0, 0, 612, 792);
  return {
    url: frame.URL,
    colors: [colorOf('h1'), colorOf('#styled')],
    pictureWidths: ['#enclosed', '#data'].map((selector) => frame.querySelector(selector).naturalWidth),
    pdfButton: [...context.getImageData(100, 170, 1, 1).data],
    pdfHasText: context.getImageData(50, 70, 300, 25).data.some((shade) => shade < 100),
  };
}

export const DRAWN = {
  url: 'about:srcdoc',
  colors: ['rgb(1, 2, 3)', 'rgb(4, 5, 6)'],
  pictureWidths: [80, 80],
  pdfButton: [0, 0, 255, 255],
  pdfHasText: true,
};

/** Runs in the page. Scrolls an element of the frame into view, and gives its middle in the window. */
export function pointInFrame(id) {
  const frame = document.querySelector('iframe');
  const element = frame.contentDocument.getElementById(id);
  frame.scrollIntoView({ block: 'center' });
  element.scrollIntoView({ block: 'nearest' });
  const [outer, [inner]] = [frame.getBoundingClientRect(), element.getClientRects()];
  return [Math.round(outer.x + inner.x + inner.width / 2), Math.round(outer.y + inner.y + inner.height / 2)];
}
