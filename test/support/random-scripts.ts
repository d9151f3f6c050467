// Random scripts of the bash that only the interpreter takes whole. They print with the function `p`, and start no program.
import fc from 'fast-check';
import { several, shape } from './random-lines.js';

const pick = fc.constantFrom;

const name = pick('a', 'm', 's', 'r', 'u');
const subscript = pick('0', '1', '5', '-1', 'n', 'n+1', '$n', 'k', '"1"');
const subject = fc.oneof(
  name,
  shape`${name}[${subscript}]`,
  shape`${name}[${pick('@', '*')}]`,
  pick('@', '*', '1', '!t'),
);
const operator = pick(
  '',
  '',
  ':-d',
  '-d',
  '+y',
  ':+y',
  '#?',
  '%%[b-z]*',
  '//@(b|x)/_',
  '/#/-',
  ':1',
  ':1:1',
  ': -1',
  '^^',
  '@Q',
  '@U',
);
const expansion = fc.oneof(
  { arbitrary: shape`\${${subject}${operator}}`, weight: 6 },
  {
    arbitrary: fc.oneof(
      shape`\${#${name}[@]}`,
      shape`\${!${pick('a', 'm', 'u')}[@]}`,
      shape`$((n += ${pick('1', '2')}))`,
    ),
    weight: 1,
  },
);
const word = fc.oneof(
  pick('x', "'b c'", "''", '7', '{1,2}'),
  expansion,
  shape`"${expansion}"`,
  shape`"<${expansion}>"`,
);
const words = several(word, ' ', 3);
const value = fc.oneof(pick('x', "'b c'", "''", '7'), shape`"${expansion}"`);
const sign = pick('=', '+=');

const simple = fc.oneof(
  { arbitrary: shape`p ${words}`, weight: 6 },
  ...[
    shape`${name}${sign}${value}`,
    shape`${name}[${subscript}]${sign}${value}`,
    shape`${pick('a', 's', 'r', 'u')}${sign}(${words})`,
    shape`m${sign}([${subscript}]=${value} [j]=y)`,
    shape`unset ${fc.oneof(pick('s', 'u', 'r'), shape`'${pick('a', 'm')}[${subscript}]'`)}`,
    shape`declare ${pick('-a', '-x', '-u', '-l', '+u', '-g')} ${pick('s', 'u')}${fc.oneof(pick(''), shape`=${value}`)}`,
    shape`declare -p ${name}`,
    shape`[[ -v ${name}[${subscript}] ]]; p $?`,
    shape`${pick('read -a u', 'IFS=c read s u', 'mapfile -t u', 'read -n 2 s')} <<< ${value}`,
    shape`set -- ${words}`,
    pick('t=s', "t='a[1]'", 'IFS=:', 'unset IFS', 'false', 'getopts xy: u -y1; p $OPTIND'),
  ].map((arbitrary) => ({ arbitrary, weight: 1 })),
);
const list = several(simple, '; ', 3);
const command = fc.oneof(
  { arbitrary: list, weight: 4 },
  ...[
    shape`( ${list} )`,
    shape`p "$( ${list} )"`,
    shape`f() { local ${pick('s', '-a u', 's=l', '-n u=a')}; ${list}; }; ${pick('', 's=pre ')}f ${word}`,
    list.map((text) => `eval '${text.replaceAll("'", "'\\''")}'`),
    shape`case ${value} in x|'') ${list} ${pick(';;', ';&', ';;&')} !(7)) ${list};; esac`,
  ].map((arbitrary) => ({ arbitrary, weight: 1 })),
);

const START = `shopt -s extglob; a=(ab 'c d' [5]=x); declare -A m=([k]=v [1]=''); declare -n r=a; s=text n=1 t=s; set -- 'p q' ''`;

export const randomScript = shape`${fc.constant(START)}\n${several(command, '\n', 4)}\ndeclare -p a m s u`;
