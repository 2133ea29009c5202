/** Makes sure that the data folder can be written, and that no other station is using it. */
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, realpath, rm, writeFile } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { userInfo } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { journalFolder } from './journal/files.ts';
import { causeOf, errorCode, PlainError } from './plain-error.ts';
import { survive } from './report-defect.ts';

/** Faults of the disk and not of the set-up. They may pass, so the station starts, shows calls and raises an alarm. */
const PASSING_FAULTS = new Set(['ENOSPC', 'EDQUOT', 'EFBIG', 'EROFS', 'EIO']);

/** What dialling a socket or a pipe fails with when no process has it. */
const NOBODY = new Set(['ECONNREFUSED', 'ENOENT']);
const MAX_ANSWER_LENGTH = 64 * 1024;

export function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    return `uid ${process.getuid?.()}`;
  }
}

async function checkWritable(dataDir: string): Promise<void> {
  const folder = journalFolder(dataDir);
  const probe = join(folder, `.probe-${process.pid}`);
  try {
    await mkdir(folder, { recursive: true });
    await writeFile(probe, '');
    await rm(probe, { force: true });
  } catch (error) {
    if (PASSING_FAULTS.has(errorCode(error) ?? '')) return;
    throw new PlainError(
      `Cannot write to the data folder ${dataDir}: ${causeOf(error)}. Give ${accountName()} the right to write there, or name another folder.`,
    );
  }
}

/**
 * The lock is a listening socket named after the folder. The system frees it when its process dies, so it cannot go
 * stale. Where such a socket has to be a file, one that nobody answers on is stale and is replaced.
 */
function lockAddress(folder: string): string {
  const name = `ali-console-${hash('sha256', process.platform === 'win32' ? folder.toLowerCase() : folder).slice(0, 32)}`;
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`;
  return process.platform === 'linux' ? `\0${name}` : `/tmp/${name}.sock`;
}

/** A failing disk may not have let the folder be made. Its lock must have the same name once it is. */
function realPathOf(path: string): Promise<string> {
  const parent = dirname(path);
  return realpath(path).catch(async () =>
    parent === path ? path : join(await realPathOf(parent), basename(path)),
  );
}

/** What the lock's holder tells whoever connects: a line that names it, and then its report, if it has one yet. */
export interface HolderAnswer {
  readonly holder: string;
  readonly report: string;
}

/** Nothing, when nobody holds the lock. */
function askHolder(address: string): Promise<HolderAnswer | undefined> {
  return new Promise((resolve) => {
    const socket = connect(address).setEncoding('utf8').setTimeout(1000);
    let text = '';
    const settle = (): void => {
      socket.destroy();
      const [holder, report = ''] = text.split('\n');
      resolve({ holder: holder?.slice(0, 200) || 'it does not answer', report });
    };
    socket.on('data', (chunk: string) => {
      text += chunk;
      if (text.length > MAX_ANSWER_LENGTH) settle();
    });
    socket.once('timeout', settle).once('end', settle);
    socket.once('error', (error) =>
      resolve(NOBODY.has(errorCode(error) ?? '') ? undefined : { holder: causeOf(error), report: '' }),
    );
  });
}

/** Asks without taking the lock, so a station that is about to start is not in the least delayed. */
export async function askStation(dataDir: string): Promise<HolderAnswer | undefined> {
  return askHolder(lockAddress(await realPathOf(resolve(dataDir))));
}

async function listenOn(address: string, report: () => string): Promise<Server> {
  const server = createServer((socket) => {
    socket.on('error', () => undefined);
    survive('reporting on itself', () =>
      socket.write(`process ${process.pid}, run by ${accountName()}\n${report()}`),
    );
    socket.destroySoon();
  });
  await once(server.listen(address), 'listening');
  return server;
}

/** Gives the function that lets the folder go. `report` is one line, which any account on this machine may read. */
export async function claimDataFolder(dataDir: string, report = (): string => ''): Promise<() => void> {
  await checkWritable(dataDir);
  const refusal = (holder: string): string =>
    `Another station (${holder}) is already using the data folder ${dataDir}. Stop it, or name another folder.`;
  return lockPath(dataDir, refusal, report);
}

/** Keeps other processes from locking the same path, until the function that it gives is called. */
export async function lockPath(
  path: string,
  refusal: (holder: string) => string,
  report = (): string => '',
): Promise<() => void> {
  const address = lockAddress(await realPathOf(resolve(path)));
  const server = await listenOn(address, report).catch(async () => {
    const answer = await askHolder(address);
    if (answer) throw new PlainError(refusal(answer.holder));
    if (address.startsWith('/')) await rm(address, { force: true });
    return listenOn(address, report);
  });
  return () => server.close();
}
