import { Server } from '@modelcontextprotocol/server';
import { VERSION } from '../core/version';

const WHY = "The client's own settings start Mooring too, and that server has the tools.";
const NOTE = { uri: 'mooring://standby', mimeType: 'text/plain' };

/** Has no tool and no instructions. Clients report a server that ends, or that offers nothing at all, as failed. */
export function createStandby(): Server {
  const server = new Server(
    { name: 'mooring', title: 'Mooring', version: VERSION },
    { capabilities: { resources: {} } },
  );
  server.setRequestHandler('resources/list', () => ({
    resources: [{ ...NOTE, name: 'standby', description: WHY }],
  }));
  server.setRequestHandler('resources/templates/list', () => ({ resourceTemplates: [] }));
  server.setRequestHandler('resources/read', () => ({ contents: [{ ...NOTE, text: WHY }] }));
  return server;
}
