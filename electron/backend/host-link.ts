import type { FromBackend, ToBackend } from './process-protocol.ts';

/** As much of Electron's `MessagePortMain` as is used. */
export interface WindowPort {
  postMessage(data: Uint8Array): void;
  on(event: 'message', listener: (event: { data: Uint8Array }) => void): void;
  on(event: 'close', listener: () => void): void;
  start(): void;
}

/** As much of Electron's `process.parentPort` as is used. */
interface ParentPort {
  postMessage(message: FromBackend): void;
  on(event: 'message', listener: (event: { data: ToBackend; ports: WindowPort[] }) => void): void;
}

/** The backend process's line to whoever started it. */
export interface HostLink {
  post(message: FromBackend): void;
  onMessage(listener: (message: ToBackend, ports: WindowPort[]) => unknown): void;
}

function linkToElectron(parentPort: ParentPort): HostLink {
  return {
    post: (message) => parentPort.postMessage(message),
    onMessage: (listener) => parentPort.on('message', ({ data, ports }) => listener(data, ports)),
  };
}

function linkToNode(): HostLink {
  // Every answered save is already on disk, so a backend whose host has gone can simply end.
  const end = (): never => process.exit(0);
  process.on('disconnect', end);
  // Ctrl+C reaches the whole process group. It is for the host to close the backend in order.
  process.on('SIGINT', () => {});
  return {
    post: (message) => process.send?.(message, (error: Error | null) => error && end()),
    onMessage: (listener) => process.on('message', (message) => listener(message as ToBackend, [])),
  };
}

export function linkToHost(): HostLink {
  const { parentPort } = process as { parentPort?: ParentPort };
  return parentPort ? linkToElectron(parentPort) : linkToNode();
}
