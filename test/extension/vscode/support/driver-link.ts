import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';

/** The tests' end of the connection to the driver extension, which calls again after each window reload. */
export async function listenForDriver() {
  const waiting = new Map<number, { socket: Socket; resolve(value): void; reject(error: Error): void }>();
  let current: Socket | undefined;
  let lastId = 0;

  const server = createServer((socket) => {
    current = socket;
    createInterface({ input: socket })
      .on('line', (line) => {
        const { id, value, error } = JSON.parse(line);
        if (error) waiting.get(id)?.reject(new Error(`In the extension host: ${error}`));
        else waiting.get(id)?.resolve(value);
        waiting.delete(id);
      })
      .on('error', () => socket.destroy());
    socket.on('close', () => {
      if (current === socket) current = undefined;
      for (const call of waiting.values()) {
        if (call.socket === socket) call.reject(new Error('The extension host ended before it answered.'));
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  async function nextConnection(): Promise<Socket> {
    const [socket] = await once(server, 'connection', { signal: AbortSignal.timeout(120_000) }).catch(() => {
      throw new Error('The test driver did not start in the extension host.');
    });
    return socket;
  }

  return {
    port: (server.address() as AddressInfo).port,
    nextConnection,
    async call(source: string, arg?: unknown): Promise<unknown> {
      const socket = current ?? (await nextConnection());
      const id = ++lastId;
      socket.write(`${JSON.stringify({ id, source, arg })}\n`);
      return new Promise((resolve, reject) => waiting.set(id, { socket, resolve, reject }));
    },
    close() {
      // A command that still waits for input when the window closes has not failed.
      waiting.clear();
      current?.destroy();
      server.close();
    },
  };
}
