// The entry of the backend process: a utility process under Electron, and a forked child of the browser host.
import { toErrorData } from '../../shared/errors.ts';
import { chosenDataDir } from '../data-dir.ts';
import { openBackend, type Backend } from './backend.ts';
import { linkToHost, type HostLink, type WindowPort } from './host-link.ts';

interface RelayedPage {
  receive?: (data: Uint8Array) => void;
  disconnect?: () => void;
}

function connectPort(backend: Backend, port: WindowPort): void {
  const disconnect = backend.connect({
    post: (data) => port.postMessage(data),
    onMessage: (listener) => port.on('message', ({ data }) => listener(data)),
  });
  port.on('close', disconnect);
  port.start();
}

function connectRelay(backend: Backend, host: HostLink, pageId: number): RelayedPage {
  const page: RelayedPage = {};
  page.disconnect = backend.connect({
    post: (data) => host.post({ type: 'relay', pageId, data }),
    onMessage: (listener) => (page.receive = listener),
  });
  return page;
}

function serve(backend: Backend, host: HostLink): void {
  const relayed = new Map<number, RelayedPage>();
  host.onMessage((message, ports) => {
    switch (message.type) {
      case 'connect-port':
        return connectPort(backend, ports[0]);
      case 'connect-relay':
        return relayed.set(message.pageId, connectRelay(backend, host, message.pageId));
      case 'relay':
        return relayed.get(message.pageId)?.receive?.(message.data);
      case 'disconnect-relay':
        relayed.get(message.pageId)?.disconnect?.();
        return relayed.delete(message.pageId);
      case 'share-file':
        return host.post({ type: 'file-shared', requestId: message.requestId, file: backend.shareFile(message.path) });
      case 'close':
        return backend.close().then(() => process.exit(0));
    }
  });
  host.post({ type: 'ready' });
}

/** Electron only warns of an unhandled rejection. A fresh start is safer than going on in an unknown state. */
function crash(error: unknown): never {
  console.error(error);
  process.exit(1);
}

process.on('unhandledRejection', crash);
process.on('uncaughtException', crash);

const host = linkToHost();
openBackend({ dataDir: chosenDataDir() }).then(
  (backend) => serve(backend, host),
  // The host ends this process once it has read why.
  (error: unknown) => host.post({ type: 'failed', error: toErrorData(error) }),
);
