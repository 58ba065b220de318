import { join } from 'node:path';
import { BrowserWindow, dialog } from 'electron';
import type { MenuCommand } from '../../shared/api/desktop.ts';
import { CHANNELS } from './channels.ts';
import { APP_URL, isAppUrl, windowOptions } from './security.ts';

async function offerReload(window: BrowserWindow): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The window stopped unexpectedly. Your saved work is safe.',
    buttons: ['Reload', 'Quit'],
    cancelId: 1,
  });
  if (response === 0) window.webContents.reload();
  else window.destroy();
}

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow(windowOptions(join(import.meta.dirname, 'preload.cjs')));
  const contents = window.webContents;
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', (event) => {
    if (!isAppUrl(event.url)) event.preventDefault();
  });
  contents.on('preload-error', (_event, path, error) => console.error(`The preload ${path} failed.`, error));
  contents.on('did-fail-load', (_event, _code, cause, url) => console.error(`${url} did not load: ${cause}`));
  contents.on('render-process-gone', (_event, { reason }) => {
    console.error(`The window's process ended: ${reason}`);
    if (reason !== 'clean-exit') void offerReload(window);
  });
  // Not `ready-to-show`, which may never come for a hidden window under Wayland.
  void window
    .loadURL(APP_URL)
    .catch(() => {
      // Logged above. The window is shown all the same, so that it can be reloaded or closed.
    })
    .then(() => window.isDestroyed() || window.show());
  return window;
}

export async function sendMenuCommand(window: BrowserWindow, command: MenuCommand): Promise<void> {
  if (window.isDestroyed()) return;
  // A page may open a file picker only just after a user gesture, and a menu click is none until it is told so.
  await window.webContents.executeJavaScript('undefined', true);
  window.webContents.send(CHANNELS.menuCommand, command);
}

export function bringToFront(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}
