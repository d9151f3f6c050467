import { alwaysSucceeds } from '../../analysis/errexit.js';
import type { Block, Statement } from '../../syntax/tree.js';
import { printBackground } from './background.js';
import { asChain, asPipeline, block, type Code, clause, list, mayAbort, NOTHING, TRUE } from './code.js';
import { printChecked } from './errexit.js';
import { printPipeline } from './pipelines.js';
import type { Need, Printer } from './printer.js';

/** `need` is for the last statement. */
export function printBlock(p: Printer, body: Block, need: Need): Code {
  const { statements } = body;
  const last = statements[statements.length - 1];

  if (last && statements.length === 1 && !p.layout.multiline && !last.trailing) return printStatement(p, last, need);
  const others: Need = statements.length > 1 && p.job.status.anyIsRead ? 'tested' : 'none';
  let code = TRUE;
  const print = (statement: Statement): string => {
    const next = printStatement(p, statement, statement === last ? need : others);
    if (next === NOTHING && statement !== last) return '';
    code = next;
    return code.text;
  };
  const text = p.layout.statements(body, print, () => (code.text.endsWith('&') ? ' ' : '; '));
  return text === '' || text === code.text ? code : list(text);
}

/** Braces and parentheses add nothing in fish, but a comment inside them must not run into what follows. */
export function printGroup(p: Printer, body: Block, need: Need): Code {
  const code = printBlock(p, body, need);
  return p.layout.multiline && code.shape === 'list' ? block(`${clause('begin', code.text, true)}end`) : code;
}

function printStatement(p: Printer, statement: Statement, need: Need): Code {
  return statement.background ? printBackground(p, statement, need) : printChain(p, statement, need);
}

function printChain(p: Printer, { first, rest }: Statement, need: Need): Code {
  if (rest.length === 0) return printChecked(p, first, need);
  // `set` keeps the status of whatever ran before it, so `export A=1 && make` needs no `&&`.
  let certain = rest[0]?.operator === '&&' && alwaysSucceeds(first, p.job) && !p.job.status.anyIsRead;
  let code = p.within({ tested: true }, () => printPipeline(p, first, certain ? 'none' : 'tested'));
  let { text } = code;
  let symbolic = code.shape !== 'list';
  let aborts = false;
  let isList = !symbolic;
  for (const [index, { operator, pipeline }] of rest.entries()) {
    const isLast = index === rest.length - 1;
    aborts ||= mayAbort(code);
    symbolic &&= p.job.idiomatic || (operator === '&&' ? code.shape !== 'block' : !aborts);
    if (!certain) p.status = operator === '&&' ? 'zero' : 'unknown';
    const nextIsCertain: boolean = certain && rest[index + 1]?.operator === '&&' && alwaysSucceeds(pipeline, p.job);
    code = p.within({ conditional: p.place.conditional || !certain, tested: p.place.tested || !isLast }, () =>
      isLast ? printChecked(p, pipeline, need) : printPipeline(p, pipeline, nextIsCertain ? 'none' : 'tested'),
    );
    if (certain) text += `; ${code.text}`;
    else if (symbolic) text += ` ${operator} ${asPipeline(code).text}`;
    else text += `; ${operator === '&&' ? 'and' : 'or'} ${asChain(code).text}`;
    if (certain) symbolic = code.shape !== 'list';
    else if (code.shape === 'chain' || code.shape === 'list') code = asPipeline(code);
    isList ||= certain || !symbolic;
    certain = nextIsCertain;
  }
  p.status = 'unknown';
  return { text, shape: isList ? 'list' : 'chain' };
}
