#!/usr/bin/env node
// Starts Firefox for Playwright, and relays WebDriver BiDi between them on loopback. Playwright always asks for a colour
// scheme, by a command that Debian's Firefox does not have yet, so that one is answered here.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import process from 'node:process';
import { createInterface } from 'node:readline';
import { WebSocket, WebSocketServer } from 'ws';

// On Linux it has WebGL only with a display, even when it is headless.
const display = process.platform === 'linux' && !process.env.DISPLAY ? ['xvfb-run', '-a'] : [];
const [command, ...args] = [...display, process.env.FIREFOX, ...process.argv.slice(2)];
const firefox = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
firefox.on('exit', (code) => process.exit(code ?? 1));

async function relayTo(address) {
  const browser = new WebSocket(`${address}/session`);
  const relay = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await Promise.all([once(browser, 'open'), once(relay, 'listening')]);
  relay.on('connection', (playwright) => {
    browser.on('message', (data) => playwright.send(String(data)));
    playwright.on('message', (data) => {
      const { id, method } = JSON.parse(String(data));
      if (method === 'emulation.setMediaFeaturesOverride')
        playwright.send(JSON.stringify({ id, type: 'success', result: {} }));
      else browser.send(String(data));
    });
  });
  return `ws://127.0.0.1:${relay.address().port}`;
}

for (const input of [firefox.stdout, firefox.stderr])
  createInterface({ input }).on('line', async (line) => {
    const address = /^WebDriver BiDi listening on (\S+)/.exec(line)?.[1];
    process.stderr.write(`${address ? line.replace(address, await relayTo(address)) : line}\n`);
  });
