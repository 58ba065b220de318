import type { WebSocket } from 'ws';
import type { BackendStatus } from '../../shared/api/wire.ts';
import { BackendSupervisor } from '../backend/supervisor.ts';
import { forkBackend } from './fork-backend.ts';

const UNSUPPORTED_DATA = 1003;

/** Carries messages between the pages' sockets and the backend process. The sockets outlive its restarts. */
export class Relay {
  readonly supervisor: BackendSupervisor;
  readonly #sockets = new Map<number, WebSocket>();
  #lastPageId = 0;

  constructor(dataDir: string, onStatus?: (status: BackendStatus) => void) {
    this.supervisor = new BackendSupervisor({
      spawn: () => forkBackend(dataDir),
      onStatus: (status) => {
        for (const [pageId, socket] of this.#sockets) this.#announce(pageId, socket);
        onStatus?.(status);
      },
      onRelayed: ({ pageId, data }) => this.#sockets.get(pageId)?.send(data),
    });
  }

  attach(socket: WebSocket): void {
    const pageId = ++this.#lastPageId;
    this.#sockets.set(pageId, socket);
    socket.on('message', (data: Buffer, isBinary) => {
      if (isBinary) this.supervisor.post({ type: 'relay', pageId, data });
      else socket.close(UNSUPPORTED_DATA);
    });
    // After a broken or oversized frame, ws closes the socket by itself.
    socket.on('error', () => {});
    socket.on('close', () => {
      this.#sockets.delete(pageId);
      this.supervisor.post({ type: 'disconnect-relay', pageId });
    });
    this.#announce(pageId, socket);
  }

  async close(): Promise<void> {
    await this.supervisor.close();
    for (const socket of this.#sockets.values()) socket.terminate();
  }

  #announce(pageId: number, socket: WebSocket): void {
    const { status } = this.supervisor;
    this.supervisor.post({ type: 'connect-relay', pageId });
    if (status) socket.send(JSON.stringify(status));
  }
}
