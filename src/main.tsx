import { render } from 'preact';
import { createApp } from './ui/app.ts';
import { Shell } from './ui/shell/shell.tsx';

const app = createApp();
document.getElementById('not-loaded')?.remove();
render(<Shell app={app} />, document.body.appendChild(document.createElement('div')));
