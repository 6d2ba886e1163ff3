import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text as readAll } from 'node:stream/consumers';
import { type Step, WIRES } from './wires';

/** A function runs when its turn comes, and may look at the request or change files. */
export type Script = (Step | ((request: string) => Step))[];

/**
 * A model on the loopback address that replies by a script, and then with "Done."
 * A request that offers no tools is an errand, such as a title or a summary, and takes no step.
 */
export async function startModel(script: Script, errandReply = 'Done.') {
  const steps = [...script];
  const requests: string[] = [];
  const errands: string[] = [];
  const server = createServer(async (request, response) => {
    const [text, [path]] = [await readAll(request), request.url.split('?')];
    const wire = Object.entries(WIRES).find(([ending]) => path.endsWith(ending))?.[1];
    if (!wire || !text) return void response.writeHead(404).end('{}');
    const { tools, model } = JSON.parse(text);
    const isTurn = (tools?.length > 0 || text.includes('"additional_tools"')) && !/tokens$/i.test(path);
    (isTurn ? requests : errands).push(text);
    const next = isTurn ? (steps.shift() ?? { text: 'Done.' }) : { text: errandReply };
    const step = typeof next === 'function' ? next(text) : next;
    const reply = wire({ tokens: 10, ...step }, randomUUID().slice(0, 8), model);
    response.setHeader('content-type', reply.startsWith('{') ? 'application/json' : 'text/event-stream');
    response.end(reply);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    errands,
    close: () => server.close().closeAllConnections(),
  };
}
