import { resolveAddress } from '../../../../src/store/team/address/address';
import { ServerConnection } from '../../../../src/store/team/connection/connection';

/** Connects with no variables but `env`, and gives the rows of `sql`. */
export async function ask(url, env, sql) {
  // A busy machine must not look like a silent server.
  const address = resolveAddress(url, { PGCONNECT_TIMEOUT: '60', ...env });
  const connection = new ServerConnection(address, 60_000, { onLost() {}, onNotification() {} });
  try {
    await connection.open();
    return await connection.query(sql);
  } finally {
    connection.close();
  }
}
