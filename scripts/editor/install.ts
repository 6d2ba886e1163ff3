// Installs VS Code for the browser in a process of its own, so that other work can go on meanwhile.
import { main } from '../commands.mjs';
import { ensureChromium } from './chromium';
import { ensureCodeServer } from './code-server-install';

await main(() => {
  ensureChromium();
  ensureCodeServer();
  return 0;
});
