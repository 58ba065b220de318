import { basename, dirname, extname, join } from 'node:path';
import { app, type BrowserWindow, dialog } from 'electron';
import type { DesktopBridge } from '../../shared/api/desktop.ts';
import { replaceFile } from '../replace-file.ts';

/** Asks where to save each file. It starts in the folder that was last used, which Electron does not remember. */
export function createFileSaver(window: BrowserWindow): DesktopBridge<never>['saveFile'] {
  let folder = app.getPath('documents');

  return async (name, bytes) => {
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(folder, basename(name)),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return { saved: false };
    folder = dirname(filePath);
    try {
      await replaceFile(filePath, bytes);
      return { saved: true };
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      const remedy = 'Close it if it is open elsewhere, check that the disk has room, or choose another folder.';
      return { saved: false, error: `${filePath} could not be written (${code}). ${remedy}` };
    }
  };
}
