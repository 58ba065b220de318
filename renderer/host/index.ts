export { call, connection, ConnectionError, onEvent, onReconnect } from './connection.ts';
export { fileNameOf, pickFile, saveFile, shareFile } from './files.ts';
export { isDesktop, onMenuCommand } from './menu.ts';
