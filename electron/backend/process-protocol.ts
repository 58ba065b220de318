import type { FileHandle } from '../../shared/api/records.ts';
import type { ErrorData } from '../../shared/errors.ts';

/** Node's IPC channel cannot carry a port, so the browser host relays each page's messages under a number. */
export interface Relayed {
  type: 'relay';
  pageId: number;
  data: Uint8Array;
}

/** What a host says to the backend process, once that is `ready`. */
export type ToBackend =
  /** Electron only. The window's port comes with the message. */
  | { type: 'connect-port' }
  | { type: 'connect-relay'; pageId: number }
  | Relayed
  | { type: 'disconnect-relay'; pageId: number }
  | { type: 'share-file'; requestId: number; path: string }
  | { type: 'close' };

export type FromBackend =
  | { type: 'ready' }
  /** It could not open its data folder, and trying again would not help. */
  | { type: 'failed'; error: ErrorData }
  | Relayed
  | { type: 'file-shared'; requestId: number; file: FileHandle };

/** The arguments of the backend process. */
export function backendArguments(dataDir: string): string[] {
  return [`--data-dir=${dataDir}`];
}
