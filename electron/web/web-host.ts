import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { MAX_MESSAGE_BYTES, SOCKET_PATH, type BackendStatus } from '../../shared/api/wire.ts';
import { InputError } from '../../shared/errors.ts';
import { resolveBundleFile } from '../bundle-files.ts';
import { SECURITY_HEADERS } from '../csp.ts';
import { PATHS } from '../paths.ts';
import { admittedPath, LOOPBACK, type HostIdentity } from './guards.ts';
import { Relay } from './relay.ts';

export interface WebHostOptions {
  dataDir: string;
  /** 0 picks a free one. */
  port: number;
  bundleDir?: string;
  onStatus?: (status: BackendStatus) => void;
}

export interface WebHost {
  /** With its secret. */
  address: string;
  close(): Promise<void>;
}

function respond(response: ServerResponse, status: number, body: string | Buffer, type = 'text/plain'): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body);
}

async function serveFile(
  request: IncomingMessage,
  response: ServerResponse,
  identity: HostIdentity,
  bundleDir: string,
): Promise<void> {
  const path = admittedPath(request, identity);
  if (path === null) return respond(response, 403, 'Open the address that "ponplan serve" printed.');
  if (request.method !== 'GET' && request.method !== 'HEAD') return respond(response, 405, 'Method not allowed.');
  // Without its last slash, the page's relative links would lose the secret.
  if (path === '') return respond(response.setHeader('Location', `/${identity.secret}/`), 308, '');
  const file = resolveBundleFile(bundleDir, path);
  const content = file && (await readFile(file.path).catch(() => null));
  if (file && content) respond(response, 200, content, file.mimeType);
  else respond(response, 404, 'Not found.');
}

function acceptSockets(server: Server, identity: HostIdentity, relay: Relay): void {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  server.on('upgrade', (request, socket, head) => {
    if (admittedPath(request, identity) === `/${SOCKET_PATH}`) {
      sockets.handleUpgrade(request, socket, head, (webSocket) => relay.attach(webSocket));
    } else {
      socket.on('error', () => socket.destroy());
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n', () => socket.destroy());
    }
  });
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    throw new InputError({
      place: '--port',
      message: code === 'EACCES' ? `You are not allowed to use port ${port}.` : `Port ${port} is already in use.`,
      remedy: 'Choose another, or --port 0 for any free one.',
    });
  }
}

/** Serves the app to browsers on this machine that know its secret. Resolves once the backend is ready. */
export async function startWebHost(options: WebHostOptions): Promise<WebHost> {
  const { dataDir, bundleDir = PATHS.renderer, onStatus } = options;
  const server = createServer();
  const identity = { port: await listen(server, options.port), secret: randomBytes(24).toString('hex') };
  const relay = new Relay(dataDir, onStatus);
  server.on('request', (request, response) => void serveFile(request, response, identity, bundleDir));
  acceptSockets(server, identity, relay);

  async function close(): Promise<void> {
    server.close();
    server.closeAllConnections();
    await relay.close();
  }

  try {
    await relay.supervisor.start();
  } catch (error) {
    await close();
    throw error;
  }
  return { address: `http://${LOOPBACK}:${identity.port}/${identity.secret}/`, close };
}
