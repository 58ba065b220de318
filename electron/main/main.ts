import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog, Menu } from 'electron';
import { toErrorData } from '../../shared/errors.ts';
import { chosenDataDir } from '../data-dir.ts';
import { VERSION } from '../version.ts';
import { BackendLink } from './backend-link.ts';
import { menuTemplate } from './menu.ts';
import { answerPage } from './page-messages.ts';
import { registerAppScheme, setUpSession } from './session.ts';
import { bringToFront, createWindow, sendMenuCommand } from './window.ts';

/** The single-instance lock lives in `userData`, so this allows one window for each data folder. */
function keepUserDataIn(dataDir: string): void {
  const userDataDir = join(dataDir, 'window');
  try {
    mkdirSync(userDataDir, { recursive: true });
    app.setPath('userData', userDataDir);
  } catch {
    // The backend is about to fail on the same folder, and says why.
  }
}

/** `will-quit` comes after the page has saved its last edits and closed. */
function closeBackendOnQuit(backend: BackendLink): void {
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void backend.close().finally(() => app.exit(0));
  });
}

async function openApp(dataDir: string): Promise<void> {
  setUpSession();
  const backend = new BackendLink(dataDir);
  closeBackendOnQuit(backend);
  await backend.start();

  const window = createWindow();
  answerPage(window, backend);
  app.on('second-instance', () => bringToFront(window));
  app.setAboutPanelOptions({ applicationName: 'PON Planner', applicationVersion: VERSION, copyright: 'GPL-3.0' });
  const template = menuTemplate(process.platform, (command) => void sendMenuCommand(window, command));
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

function failToStart(error: unknown): void {
  dialog.showErrorBox('PON Planner cannot start', toErrorData(error).message);
  app.exit(1);
}

const dataDir = chosenDataDir();
keepUserDataIn(dataDir);
if (app.requestSingleInstanceLock()) {
  registerAppScheme();
  // A top-level await of whenReady() would deadlock.
  app
    .whenReady()
    .then(() => openApp(dataDir))
    .catch(failToStart);
} else {
  app.quit();
}
