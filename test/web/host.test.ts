import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { Server, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { resolveBundleFile } from '../../electron/bundle-files.ts';
import { startWebHost, type WebHost } from '../../electron/web/web-host.ts';
import { MAX_MESSAGE_BYTES } from '../../shared/api/wire.ts';
import { TestClient } from '../support/api-client.ts';
import '../support/compile-cache.ts';

const folder = mkdtempSync(join(tmpdir(), 'ponplan-test-'));
const bundleDir = join(folder, 'bundle');
let host: WebHost;
let address: URL;
let listening: AddressInfo;

beforeAll(async () => {
  mkdirSync(join(bundleDir, 'assets'), { recursive: true });
  writeFileSync(join(bundleDir, 'index.html'), 'the page');
  writeFileSync(join(bundleDir, 'assets', 'app.js'), 'the script');
  writeFileSync(join(folder, 'outside.js'), 'outside');
  const listen = vi.spyOn(Server.prototype, 'listen');
  host = await startWebHost({ dataDir: join(folder, 'data'), port: 0, bundleDir });
  listening = (listen.mock.contexts[0] as Server).address() as AddressInfo;
  listen.mockRestore();
  address = new URL(host.address);
});

afterAll(async () => {
  await host.close();
  rmSync(folder, { recursive: true });
});

/** Sends the path exactly as it is written, which `fetch` would not. */
async function get(path: string, headers = {}, method = 'GET') {
  const sent = request({ host: '127.0.0.1', port: address.port, path, headers, method }).end();
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function openSocket(path = `${address.pathname}backend`, headers: object = { Origin: address.origin }) {
  const socket = new WebSocket(`ws://${address.host}${path}`, { headers });
  const [status] = await once(socket, 'message');
  onTestFinished(() => socket.terminate());
  expect(JSON.parse(status)).toEqual({ state: 'connected' });
  const client = new TestClient({
    post: (data) => socket.send(data),
    onMessage: (listener) => socket.on('message', listener),
  });
  return Object.assign(client, { socket });
}

const wrongSecrets = () => {
  const secret = address.pathname.slice(1, -1);
  return ['/', '//', `/${secret.slice(0, -1)}/`, `/${secret.slice(0, -1)}x/`, `/${secret}0/`, `/x/${secret}/`];
};
const foreignHosts = () => ['rebound.example', `rebound.example:${address.port}`, '127.0.0.1', '127.0.0.1:1'];
const foreignOrigins = () => ['https://other.example', 'null', 'http://127.0.0.1:1', `https://${address.host}`];

test('it listens on the loopback address only', () => {
  expect(listening.address).toBe('127.0.0.1');
});

describe('a file', () => {
  test('is served with its type, under a strict policy', async () => {
    const page = await get(`${address.pathname}?reloaded`);
    expect(page).toMatchObject({ status: 200, body: 'the page', headers: { 'referrer-policy': 'no-referrer' } });
    const policy = String(page.headers['content-security-policy']).split('; ');
    expect(policy).toEqual(expect.arrayContaining(["default-src 'none'", "script-src 'self'", "connect-src 'self'"]));
    expect((await get(`${address.pathname}assets/app.js`)).headers['content-type']).toMatch(/^text\/javascript/);
    expect((await get(address.pathname.slice(0, -1))).headers.location).toBe(address.pathname);
    expect((await get(address.pathname, {}, 'POST')).status).toBe(405);
  });

  test('needs the secret, our own Host and our own Origin', async () => {
    for (const prefix of wrongSecrets()) expect((await get(`${prefix}index.html`)).status, prefix).toBe(403);
    for (const Host of foreignHosts()) expect((await get(address.pathname, { Host })).status, Host).toBe(403);
    for (const Origin of foreignOrigins()) expect((await get(address.pathname, { Origin })).status, Origin).toBe(403);
  });

  test.each([
    '../outside.js',
    'assets/../../outside.js',
    '%2e%2e/outside.js',
    '..%2foutside.js',
    '..\\outside.js',
    'assets/..%5c..%5coutside.js',
    encodeURI(join(folder, 'outside.js')),
    '../data/pon-planner.db',
    'index.html%00.js',
    'assets',
    '%',
  ])('is not served from outside the bundle: %s', async (path) => {
    expect(await get(address.pathname + path)).toMatchObject({ status: 404, body: 'Not found.' });
    expect(resolveBundleFile(bundleDir, `/${path}`)).toBeNull();
  });
});

describe('a socket', () => {
  test('reaches the backend, and gets only its own answers', async () => {
    const [first, second] = [await openSocket(), await openSocket()];
    const overheard = vi.fn();
    second.socket.on('message', overheard);
    await first.call('settings/set', { key: 'theme', value: 'dark' });
    expect(await second.call('settings/get', { key: 'theme' })).toBe('dark');
    expect(overheard).toHaveBeenCalledOnce();
  });

  test('needs the secret, our own Host and our own Origin', async () => {
    const path = `${address.pathname}backend`;
    const Origin = address.origin;
    for (const prefix of wrongSecrets()) await expect(openSocket(`${prefix}backend`), prefix).rejects.toThrow('403');
    for (const Host of foreignHosts()) {
      await expect(openSocket(path, { Host, Origin }), Host).rejects.toThrow('403');
      await expect(openSocket(path, { Host, Origin: `http://${Host}` }), Host).rejects.toThrow('403');
    }
    for (const other of foreignOrigins())
      await expect(openSocket(path, { Origin: other }), other).rejects.toThrow('403');
    await expect(openSocket(path, {})).rejects.toThrow('403');
  });

  test.each([
    ['too large', Buffer.alloc(MAX_MESSAGE_BYTES + 1), 1009],
    ['text', 'hello', 1003],
  ])('is closed by a message that is %s, and others go on', async (_name, message, expectedCode) => {
    const [offender, bystander] = [await openSocket(), await openSocket()];
    offender.socket.send(message);
    expect((await once(offender.socket, 'close'))[0]).toBe(expectedCode);
    expect(await bystander.call('studies/list')).toHaveLength(1);
  });
});

test('each start has a secret of its own, and a port in use is named', async () => {
  const options = { dataDir: join(folder, 'data'), bundleDir };
  await expect(startWebHost({ ...options, port: listening.port })).rejects.toThrow(
    `${listening.port} is already in use`,
  );
  const other = await startWebHost({ ...options, port: 0 });
  await other.close();
  expect(new URL(other.address).pathname).toMatch(/^\/[0-9a-f]{48}\/$/);
  expect(new URL(other.address).pathname).not.toBe(address.pathname);
});
