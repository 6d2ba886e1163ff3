import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { rootCertificates } from 'node:tls';

const PAUSES_MS = [1_000, 3_000, 9_000];
const LONGEST_PAUSE_MS = 60_000;
const SILENCE_MS = 60_000;

/**
 * Downloads a file through the proxy that npm would use. A failure that may pass is tried again after each pause.
 * @param {URL} url
 * @param {{ env: NodeJS.ProcessEnv, pausesMs?: number[] }} options
 * @returns {Promise<Buffer>}
 */
export async function download(url, { env, pausesMs = PAUSES_MS }) {
  // Node's own fetch knows no proxies. Most builds download nothing, so this is loaded late.
  const { EnvHttpProxyAgent, fetch } = await import('undici');
  const dispatcher = new EnvHttpProxyAgent(connectionIn(env));
  const address = new URL(url.pathname + url.search, url.origin);
  const login = decodeURIComponent(`${url.username}:${url.password}`);
  const headers = url.username
    ? { authorization: `Basic ${Buffer.from(login).toString('base64')}` }
    : undefined;
  try {
    for (let attempt = 0; ; attempt++) {
      let failure = { reason: '', mayPass: true, waitMs: 0 };
      try {
        const response = await fetch(address, { dispatcher, headers });
        if (response.ok) return Buffer.from(await response.arrayBuffer());
        await response.body?.cancel();
        failure = {
          reason: `HTTP ${response.status}`,
          mayPass: response.status >= 500 || [408, 429].includes(response.status),
          waitMs: 1_000 * Number(response.headers.get('retry-after')) || 0,
        };
      } catch (error) {
        failure.reason = reasonOf(error);
      }
      const pauseMs = pausesMs[attempt];
      if (!failure.mayPass || pauseMs === undefined) {
        const attempts = attempt > 0 ? ` in ${attempt + 1} attempts` : '';
        throw new Error(`${address} could not be downloaded${attempts}: ${failure.reason}.`);
      }
      await sleep(Math.min(Math.max(pauseMs, failure.waitMs), LONGEST_PAUSE_MS));
    }
  } finally {
    await dispatcher.destroy();
  }
}

/**
 * npm hands its settings to scripts as `npm_config_*`, and they go before the usual variables.
 * @param {NodeJS.ProcessEnv} env
 * @returns {import('undici').EnvHttpProxyAgent.Options}
 */
function connectionIn(env) {
  /** @param {string[]} names @returns {string} */
  const setting = (...names) =>
    names
      .flatMap((name) => [env[name], env[name.toUpperCase()]])
      .find((value) => value && !['false', 'null'].includes(value)) ?? '';
  const ofNpm = setting('npm_config_https_proxy', 'npm_config_proxy');
  const cafile = setting('npm_config_cafile');
  // Naming any authority would otherwise drop those that Node trusts already.
  const files = [cafile, env.NODE_EXTRA_CA_CERTS ?? ''].filter(Boolean);
  const tls = cafile ? { ca: [...rootCertificates, ...files.map(certificatesIn)] } : {};
  return {
    httpsProxy: proxyAt(ofNpm || setting('https_proxy', 'http_proxy')),
    httpProxy: proxyAt(ofNpm || setting('http_proxy', 'https_proxy')),
    noProxy: setting('npm_config_noproxy', 'no_proxy'),
    connect: tls,
    requestTls: tls,
    proxyTls: tls,
    headersTimeout: SILENCE_MS,
    bodyTimeout: SILENCE_MS,
  };
}

/** @param {string} setting @returns {string} */
function proxyAt(setting) {
  const address = !setting || setting.includes('://') ? setting : `http://${setting}`;
  // The message leaves it out, since it may hold a password.
  if (address && !URL.canParse(address)) throw new Error('The proxy setting is not a URL.');
  return address;
}

/** Like npm and Node, this passes over a file that cannot be read. @param {string} path @returns {string} */
function certificatesIn(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    console.error(`The certificates in ${path} are not used: ${reasonOf(error)}`);
    return '';
  }
}

/** "fetch failed" says nothing, but its innermost cause does. @param {unknown} error @returns {string} */
function reasonOf(error) {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  if (!(error instanceof Error)) return String(error);
  return error.cause instanceof Error ? reasonOf(error.cause) : error.message;
}
