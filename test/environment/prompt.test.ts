import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { shellport } from '../support/cli.js';
import { testWith } from '../support/installed.js';
import { scratch, writeFiles } from '../support/scratch.js';
import { ENV } from './support.js';

const fish = {
  config: () => ({ 'fish/config.fish': "function fish_prompt; printf 'ready> '; end; shellport init fish | source\n" }),
  translated: /set -gx A /,
};

const SHELLS = {
  fish,
  'fish-new': fish,
  nu: {
    config: () => ({
      'nushell/config.nu': `$env.config.show_banner = false\n$env.PROMPT_COMMAND = 'ready'\n${shellport(['init', 'nu']).stdout}`,
    }),
    translated: /\$env\.A = /,
  },
  tcsh: { config: () => ({ '.tcshrc': 'set prompt = "ready> "\neval "`shellport init tcsh`"\n' }) },
  pwsh: {
    config: () => ({
      'powershell/profile.ps1': "function prompt { 'ready> ' }; shellport init pwsh | Out-String | Invoke-Expression\n",
    }),
    translated: /\$env:A = /,
  },
};

for (const [shell, { config, translated }] of Object.entries(SHELLS))
  testWith(test, ['bash', 'tmux', shell], `sp and Alt-T work at a prompt of ${shell}`, async () => {
    // With this folder in place, fish does not start to read all manual pages.
    const home = scratch({ 'fish/generated_completions/none': '' });
    writeFiles(home, config());
    const folders = { HOME: home, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, XDG_CACHE_HOME: home };
    const env = { ...ENV, ...folders, POWERSHELL_UPDATECHECK: 'Off', POWERSHELL_TELEMETRY_OPTOUT: '1' };
    const tmux = (...args) =>
      execFileSync('tmux', ['-S', join(home, 'socket'), ...args], { cwd: home, env, encoding: 'utf8' });
    const screen = () => tmux('capture-pane', '-p').trimEnd();
    const waitFor = async (pattern) => {
      for (let tries = 0; tries < 400 && !pattern.test(screen()); tries++) await setTimeout(50);
      assert.ok(pattern.test(screen()), `${pattern} is not in:\n${screen()}`);
    };
    const prompt = () => waitFor(/^ready>(?: {10}.*)?$(?![\s\S])/m);
    const type = async (text, key) => {
      tmux('send-keys', '-l', text);
      await waitFor(new RegExp(text.slice(-8).replace(/\W/g, '\\$&')));
      tmux('send-keys', key);
    };
    tmux('new-session', '-d', '-x', '160', '-y', '50', shell);
    try {
      await prompt();
      await type(`sp 'test -t 1 && read -p "name? " N; export N; f() { echo "hi $N"; }; exit 3'`, 'Enter');
      await waitFor(/^name\?/m);
      await type('Ada', 'Enter');
      await prompt();
      await type('sp f', 'Enter');
      await waitFor(/^hi Ada$/m);
      await prompt();
      if (!translated) return;
      await type(`sp 'exit 42'`, 'Enter');
      await prompt();
      await type('export A=$?', 'M-t');
      await waitFor(translated);
      tmux('send-keys', 'Enter');
      await prompt();
      await type('printenv A', 'Enter');
      await waitFor(/^42$/m);
      await prompt();
      await type('echo "$N$A" | (', 'M-t');
      await waitFor(/error\[[\s\S]*hint: [\s\S]*ready> echo "\$N\$A" \| \(/);
    } finally {
      tmux('kill-server');
    }
  });

test.run();
