import { resolve } from 'node:path';
import { findProgram } from '../process/lookup.js';
import { attempt, WINDOWS } from '../process/system.js';
import { runInBash } from './in-bash.js';
import type { Outcome, Request, Surroundings } from './state.js';

/** Runs the line in bash where there is one, and else in the interpreter. */
export async function runLine(request: Request, surroundings: Surroundings): Promise<Outcome> {
  const { environment, dir } = surroundings;
  // On Windows, Git's bash spells paths as `/c/x`, and WSL's is another machine: their values are of no use outside.
  const find = (name: string): string | undefined =>
    attempt(() => resolve(dir ?? '', findProgram(name, environment, dir)));
  const bash = WINDOWS ? undefined : (find(request.kept?.bash ?? 'bash') ?? find('bash'));
  if (bash !== undefined) return runInBash(bash, request, surroundings);
  const { runInInterpreter } = require('./in-interpreter.js') as typeof import('./in-interpreter.js');
  return runInInterpreter(request, surroundings);
}
