// Runs the program in a temporary folder, and opens its pages from the disk.
import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {fileURLToPath, pathToFileURL} from 'node:url';

import {chromium, firefox} from 'playwright-core';

export const awkwardName = '</script><b>x';

/** @param {string} folder */
function writeInputs(folder) {
  /** @type {(name: string, content: string) => void} */
  const write = (name, content) => fs.writeFileSync(path.join(folder, name), content);
  const awkward = {
    format: 1,
    extends: fileURLToPath(new URL('../data/small-campaign.json', import.meta.url)),
    name: awkwardName,
    description: awkwardName,
    months: 3,
    ports: {[awkwardName]: {lat: 47, lon: -4}},
    attack: {kill_chance: 0.3},
    timeline: {change: {note: awkwardName, from: '1943-05-10', set: {'uboats.fight_back_share': 0.5}}},
    labels: {months: {label: 'assumed', source: awkwardName}},
  };
  write('awkward.json', JSON.stringify(awkward));
  write('unrecorded.json', JSON.stringify({...awkward, start: '1944-04'}));
  for (const [name, source] of [
    ['record.csv', 'summer-1943.csv'],
    ['runs.csv', 'summer-1943-published.csv'],
  ]) {
    const table = fs.readFileSync(new URL(`../../scenarios/records/${source}`, import.meta.url), 'utf8');
    write(name, table.replace('sightings', awkwardName));
  }
  const answering = `require('readline').createInterface(process.stdin).on('line', (line) => {
    const {seed, parameters} = JSON.parse(line);
    console.log(JSON.stringify({wear: [5, 7, 11].map((n) => parameters.level + seed % n)}));
  })`;
  const command = [process.execPath, '-e', answering];
  write('model.json', JSON.stringify({name: awkwardName, command, parameters: {level: 2.5}}));
  write('steps.csv', 'step,wear\n1,5\n2,7\n3,6\n');
  const place = (/** @type {number} */ i) => `1943-0${4 + (i % 3)}-10,${45 + Math.sin(i)},${-9 + 2 * Math.sin(7 * i)}`;
  const rows = Array.from({length: 400}, (_, i) => `${1 + (i % 40)},${awkwardName},${place(i)}`);
  write('events.csv', ['replication,event,date,lat,lon', ...rows].join('\n'));
  write('places.csv', ['date,lat,lon', ...[500, 501, 502, 503, 504].map(place)].join('\n'));
}

/** The system's own browsers. Playwright drives Firefox through WebDriver BiDi. */
const launchers = {
  Chromium: () => chromium.launch({executablePath: process.env.CHROMIUM, args: ['--disable-background-networking']}),
  Firefox: () => firefox.launch({channel: 'moz-firefox', executablePath: process.env.FIREFOX}),
};
export const browserNames = /** @type {(keyof launchers)[]} */ (Object.keys(launchers));
export const widths = {desk: 1280, phone: 360};

export class Harness {
  /** @type {Map<string, import('playwright-core').Browser>} */
  browsers = new Map();
  /** @type {import('node:child_process').ChildProcess[]} */
  servers = [];
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'biscay-pages-'));

  /** @param {(harness: Harness) => Promise<void>} work */
  static async use(work) {
    const harness = new Harness();
    try {
      writeInputs(harness.folder);
      await work(harness);
    } finally {
      for (const server of harness.servers) server.kill();
      for (const browser of harness.browsers.values()) await browser.close();
      fs.rmSync(harness.folder, {recursive: true});
    }
  }

  /** @param {string[]} words */
  run(...words) {
    return execFileSync(process.env.BISCAY ?? 'biscay', words, {cwd: this.folder, stdio: 'pipe', encoding: 'utf8'});
  }

  /** @param {string} name */
  read(name) {
    return fs.readFileSync(path.join(this.folder, name), 'utf8');
  }

  /**
   * Starts a workbench, which ends with the harness.
   * @param {string[]} words
   */
  async serve(...words) {
    const server = spawn(
      process.env.BISCAY ?? 'biscay',
      ['workbench', '--no-open', ...words, ...(words.includes('--port') ? [] : ['--port', '0'])],
      {cwd: this.folder, stdio: ['ignore', 'pipe', 'ignore']},
    );
    this.servers.push(server);
    const [line] = await once(server.stdout, 'data', {signal: AbortSignal.timeout(60_000)});
    return {server, link: String(line).trim()};
  }

  /**
   * `faults` gathers whatever the page logs or throws, and each request for anything but itself or its own server.
   * @param {string} name  Of a file, or else a workbench's link.
   * @param {keyof launchers} browserName
   * @param {import('playwright-core').BrowserContextOptions} options
   */
  async open(name, browserName = 'Chromium', options = {}) {
    const isServed = name.startsWith('http:');
    const address = isServed ? name : pathToFileURL(path.join(this.folder, name)).href;
    const isOwn = (/** @type {string} */ url) =>
      isServed ? new URL(url).origin === new URL(address).origin || /^(about|data):/.test(url) : url === address;
    const browser = this.browsers.get(browserName) ?? (await launchers[browserName]());
    this.browsers.set(browserName, browser);
    const page = await browser.newPage({viewport: {width: widths.desk, height: 800}, ...options});
    page.setDefaultTimeout(60_000);
    /** @type {string[]} */
    const faults = [];
    page.on(
      'console',
      (message) => (/^Failed to load resource/.test(message.text()) && isServed) || faults.push(message.text()),
    );
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => isOwn(request.url()) || faults.push(`request for ${request.url()}`));
    await page.goto(address);
    return {page, faults};
  }
}
