// What the window may load and do. No electron import at run time, so that each rule has a plain test.
import type { BrowserWindowConstructorOptions } from 'electron';

export const APP_SCHEME = 'app';
const APP_HOST = 'bundle';
export const APP_URL = `${APP_SCHEME}://${APP_HOST}/`;

/** Node gives "null" as the origin of a custom scheme, so protocol and host are compared. */
export function isAppUrl(url: string): boolean {
  const parsed = URL.parse(url);
  return parsed?.protocol === `${APP_SCHEME}:` && parsed.host === APP_HOST;
}

/** Charts are exported through `data:` and `blob:` images. Nothing else leaves the bundle. */
export function mayRequest(url: string): boolean {
  return isAppUrl(url) || /^(data|blob|devtools):/.test(url);
}

export function windowOptions(preloadPath: string): BrowserWindowConstructorOptions {
  return {
    title: 'PON Planner',
    width: 1366,
    height: 800,
    minWidth: 1024,
    minHeight: 640,
    // Electron remembers size and place under this name.
    name: 'main',
    windowStatePersistence: true,
    show: false,
    webPreferences: {
      preload: preloadPath,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      // The spelling checker downloads its dictionaries.
      spellcheck: false,
    },
  };
}
