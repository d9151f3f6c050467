import { spawn } from 'node:child_process';

/** A shell answers in milliseconds, and pwsh in a few hundred. One that takes longer is listed with no version. */
const PATIENCE = 3000;
const MAX_ANSWER = 4096;

/** Asks a program for its version. It gets no input, and is killed once it has said enough or taken too long. */
export function installedVersion(path: string, args: readonly string[]): Promise<string | null> {
  return new Promise((resolve) => {
    let answer = '';
    const child = spawn(path, args, { stdio: ['ignore', 'pipe', 'ignore'], windowsHide: true });
    const finish = (): void => {
      clearTimeout(timer);
      child.kill('SIGKILL');
      // A child of its own may still hold the pipe.
      child.stdout.destroy();
      child.unref();
      resolve(/\d+(?:\.\d+)+/.exec(answer)?.[0] ?? null);
    };
    const timer = setTimeout(finish, PATIENCE);
    child.on('error', finish).on('close', finish);
    child.stdout.on('data', (chunk: Buffer) => {
      answer += chunk;
      if (answer.length > MAX_ANSWER) finish();
    });
  });
}
