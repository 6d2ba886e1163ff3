import { parentPort, workerData } from 'node:worker_threads';
import { runInEngine } from './engine';

// In a worker, exiting ends only the thread.
void runInEngine(workerData, (text) => parentPort?.postMessage(text)).then(() => process.exit());
