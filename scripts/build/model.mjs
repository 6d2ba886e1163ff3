import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { download } from './download.mjs';

const HUB = 'https://huggingface.co';
const FOLDER_ON_HUB = 'Xenova/all-MiniLM-L6-v2/resolve/main';

/** If new files give other vectors, change MODEL_ID in src/search/embedding/model.ts too. */
const SHA256_BY_FILE = {
  'tokenizer_config.json': '9261e7d79b44c8195c1cada2b453e55b00aeb81e907a6664974b4d7776172ab3',
  'tokenizer.json': 'da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0',
  'onnx/model_quantized.onnx': 'afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1',
};

/** @typedef {{ env: NodeJS.ProcessEnv, pausesMs?: number[] }} Options */

/**
 * Makes sure that `cache` holds the embedding model's files, with the expected contents.
 * @param {string} cache
 * @param {Options} options
 * @returns {Promise<string[]>} their paths
 */
export async function fetchModel(cache, options = { env: process.env }) {
  const folder = options.env.MOORING_MODEL_DIR;
  for (const [file, expected] of Object.entries(SHA256_BY_FILE)) {
    const path = join(cache, file);
    if (existsSync(path) && sha256(readFileSync(path)) === expected) continue;
    const bytes = folder ? fromFolder(folder, file, expected) : await fromHub(file, expected, options);
    mkdirSync(dirname(path), { recursive: true });
    // Another build may be reading it.
    writeFileSync(`${path}.${process.pid}`, bytes);
    renameSync(`${path}.${process.pid}`, path);
  }
  return Object.keys(SHA256_BY_FILE).map((file) => join(cache, file));
}

/** @param {string} folder @param {string} file @param {string} expected @returns {Buffer} */
function fromFolder(folder, file, expected) {
  const remedy = `Save ${HUB}/${FOLDER_ON_HUB}/${file} there, or unset MOORING_MODEL_DIR.`;
  const path = [file, basename(file)].map((name) => join(folder, name)).find(existsSync);
  if (!path) throw new Error(`${folder} has no ${basename(file)}. ${remedy}`);
  const bytes = readFileSync(path);
  if (sha256(bytes) !== expected) throw new Error(`${path} does not have the SHA-256 ${expected}. ${remedy}`);
  return bytes;
}

/** @param {string} file @param {string} expected @param {Options} options @returns {Promise<Buffer>} */
async function fromHub(file, expected, options) {
  const address = `${(options.env.HF_ENDPOINT || HUB).replace(/\/+$/, '')}/${FOLDER_ON_HUB}/${file}`;
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address))
    throw new Error(`HF_ENDPOINT is not an address like ${HUB}. Correct it, or unset it.`);
  const url = new URL(address);
  const remedy = `Check your connection and npm's proxy settings, set HF_ENDPOINT to a mirror, or set MOORING_MODEL_DIR to a folder with ${Object.keys(SHA256_BY_FILE).join(', ')}.`;
  console.error(`Fetching the search model's ${basename(file)} from ${url.host}…`);
  const bytes = await download(url, options).catch((error) => {
    throw new Error(`${error.message}\n${remedy}`);
  });
  if (sha256(bytes) !== expected)
    throw new Error(`The ${file} from ${url.host} does not have the SHA-256 ${expected}.\n${remedy}`);
  return bytes;
}

/** @param {Buffer} bytes @returns {string} */
function sha256(bytes) {
  return createHash('sha256').update(bytes).digest('hex');
}
