import { _electron, chromium, type Page } from 'playwright-core';
import { startCodeServer } from '../../../../scripts/editor/code-server';
import type { Profile } from '../../../../scripts/editor/profile';
import { isRoot } from '../../../../scripts/editor/programs';

export interface WindowRequest {
  executable: string;
  profile: Profile;
  flags: string[];
  /** Nothing, for an empty window. */
  target?: { kind: 'folder' | 'workspace'; path: string };
  /** Takes what must be undone on closing, so that a launch that fails halfway leaves nothing either. */
  onClose(step: () => Promise<void>): void;
  /** Sees the page as early as possible. */
  watch(page: Page): void;
}

const VIEWPORT = { width: 1280, height: 800 };

/** Without a graphics card, imitating one costs more than the tests themselves. */
const CHEAP_DRAWING = ['--disable-gpu', '--disable-software-rasterizer'];

export async function openInBrowser({ executable, profile, flags, target, onClose, watch }: WindowRequest) {
  const server = await startCodeServer(profile, { auth: 'none' }, flags);
  onClose(server.stop);
  const browser = await chromium.launch({ executablePath: executable, args: CHEAP_DRAWING });
  onClose(() => browser.close());
  const page = await browser.newPage({
    viewport: VIEWPORT,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  watch(page);
  const query = target ? `${target.kind}=${encodeURIComponent(target.path)}` : 'ew=true';
  await page.goto(`${server.url}?${query}`, { waitUntil: 'commit' });
  return page;
}

export async function openOnDesktop({ executable, profile, flags, target, onClose, watch }: WindowRequest) {
  const app = await _electron.launch({
    executablePath: executable,
    env: profile.env as Record<string, string>,
    args: [
      ...profile.flags,
      ...flags,
      ...(isRoot() ? ['--no-sandbox'] : []),
      '--skip-welcome',
      '--skip-release-notes',
      '--disable-updates',
      '--use-inmemory-secretstorage',
      '--new-window',
      ...(target ? [target.path] : []),
    ],
  });
  onClose(() => app.close());
  const page = await app.firstWindow();
  watch(page);
  await page.setViewportSize(VIEWPORT);
  return page;
}
