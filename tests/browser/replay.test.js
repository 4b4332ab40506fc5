// The replay's controls.
import assert from 'node:assert/strict';
import test from 'node:test';

import {awkwardName, browserNames, Harness} from './harness.js';

/** @typedef {import('playwright-core').Page} Page */
/** @typedef {Record<string, string>[]} Rows */
/** @typedef {{page: Page, tallies: Rows, events: Rows}} Subject */

/** @param {string} csv */
function rowsOf(csv) {
  const [names, ...rows] = csv.trim().split('\n').map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(names.map((name, i) => [name, cells[i]])));
}

/** @type {(page: Page) => Promise<number>} */
const hoursOf = async (page) => Number(await page.inputValue('#time'));
/** @type {(page: Page, hours: number) => Promise<void>} */
const slideTo = (page, hours) => page.fill('#time', String(hours));
/** @type {(page: Page, state: string) => import('playwright-core').Locator} */
const marksOf = (page, state) => page.locator(`#stage .mark.${state}`);

/** @type {Record<string, (subject: Subject) => Promise<void>>} */
const facts = {
  async 'play moves the clock and pause stops it'({page}) {
    const opening = await page.innerText('#clock');
    await page.getByRole('button', {name: 'Play'}).click();
    await page.locator('#clock', {hasNotText: opening}).waitFor();
    await page.getByRole('button', {name: 'Pause'}).click();
    const paused = await page.innerText('#clock');
    await page.waitForTimeout(300);
    assert.equal(await page.innerText('#clock'), paused);
  },

  async 'at a week a second it plays the last fortnight out, and stops'({page}) {
    const end = Number(await page.getAttribute('#time', 'max'));
    await slideTo(page, end - 14 * 24);
    await page.getByLabel('Speed').selectOption('1 week a second');
    await page.getByRole('button', {name: 'Play'}).click();
    await page.getByRole('button', {name: 'Play'}).waitFor();
    assert.equal(await hoursOf(page), end);
  },

  async 'at the end of each month the score is that of replications.csv'({page, tallies}) {
    const score = {sightings: 0, attacks: 0, kills: 0};
    for (const [i, hours] of [30 * 24, 61 * 24, 91 * 24].entries()) {
      await slideTo(page, hours);
      for (const name of /** @type {const} */ (['sightings', 'attacks', 'kills'])) {
        score[name] += Number(tallies[i][name]);
        assert.equal(await page.innerText(`#${name}`), String(score[name]));
      }
      assert.equal(await marksOf(page, 'sighting').count(), score.sightings);
      assert.equal(await marksOf(page, 'kill').count(), score.kills);
    }
    assert.ok(score.kills > 1);
  },

  async 'the jumps go to the sightings and kills of the event log'({page, events}) {
    for (const kind of ['sighting', 'kill']) {
      await slideTo(page, 0);
      assert.ok(await page.isDisabled(`#previous-${kind}`));
      const logged = events.filter(({event}) => event === kind);
      for (const [way, i] of /** @type {const} */ ([['next', 0], ['next', 1], ['previous', 0]])) {
        await page.click(`#${way}-${kind}`);
        assert.ok((await page.innerText('#clock')).endsWith(logged[i].time.slice(11, 16)));
        assert.match(await page.innerText('#agent :checked'), new RegExp(`^Boat ${logged[i].boat},`));
      }
    }
  },

  async 'the chart is dark at midnight and light at noon'({page}) {
    const shadeAt = async (/** @type {number} */ hours) => {
      await slideTo(page, hours);
      // How far the chart's centre is along the gradient, which is clear before 0 and dark after 1.
      const [x1, y1, x2, y2] = await page.locator('#dusk').evaluate(
        (dusk) => ['x1', 'y1', 'x2', 'y2'].map((name) => Number(dusk.getAttribute(name))));
      return -(x1 * (x2 - x1) + y1 * (y2 - y1)) / Math.hypot(x2 - x1, y2 - y1) ** 2;
    };
    for (const hours of [2, 23]) assert.ok(await shadeAt(hours) > 1);
    assert.match(await page.innerText('#conditions'), /night/);
    for (const hours of [9, 16]) assert.ok(await shadeAt(hours) < 0);
    assert.match(await page.innerText('#conditions'), /day/);
  },

  async 'a click on a boat or an aircraft gives its history, and a click on that goes to its time'({page}) {
    const expected = {surfaced: /, surfaced$/, submerged: /, submerged$/, aircraft: /^Flying$/};
    for (const [state, status] of Object.entries(expected)) {
      for (let hours = 240; hours < 2000; hours += 7) {
        await slideTo(page, hours);
        if (await marksOf(page, state).count() > 0) break;
      }
      await marksOf(page, state).first().click({force: true});
      assert.match(await page.innerText('#status'), status);
      const entry = page.locator('#history button').last();
      await entry.click();
      assert.equal(await page.innerText('#clock'), await entry.locator('time').innerText());
    }
  },

  async 'a month can be picked, and a link brings back the moment and the boat'({page}) {
    await page.getByLabel('Go to a month').selectOption('May 1943');
    assert.equal(await page.innerText('#clock'), '1 May 1943, 00:00');
    await page.click('#next-kill');
    const seen = () => Promise.all(['#kills', '#status', '#agent :checked'].map((part) => page.innerText(part)));
    const before = await seen();
    assert.equal(before[1], 'Sunk in transit');
    await page.click('#moment');
    await page.reload();
    assert.deepEqual(await seen(), before);
  },

  async 'the history is one stop for the Tab key, and the arrow keys move through it'({page}) {
    const stops = page.locator('#history button:not([tabindex="-1"])');
    await stops.focus();
    await page.keyboard.press('ArrowDown');
    assert.equal(await page.innerText('#clock'), await page.locator('#history time').nth(1).innerText());
    assert.equal(await stops.count(), 1);
  },

  async 'the key has every mark on the chart, and the score has nothing that is not modelled'({page}) {
    await page.click('#next-kill');
    const classesIn = (/** @type {string} */ part) =>
      page.locator(`${part} path`).evaluateAll((all) => all.map((path) => path.getAttribute('class')));
    const keyed = await classesIn('#key');
    assert.deepEqual((await classesIn('#stage')).filter((name) => !keyed.includes(name)), []);
    assert.doesNotMatch(await page.innerText('.score'), /lost|damaged/i);
  },

  async "a port's awkward name stays text in a boat's history"({page}) {
    const names = await page.locator('#agent option').allTextContents();
    await page.selectOption('#agent', {index: names.findIndex((name) => name.endsWith(awkwardName))});
    assert.equal(await page.locator('b').count(), 0);
    assert.ok((await page.innerText('aside')).includes(awkwardName));
  },
};

test('a replay with hunts, damage and losses', (t) => Harness.use(async (harness) => {
  harness.run('replay', 'offensive-1942-44', '--set', 'start=1943-07', '--set', 'months=1', '--set',
    'attack.aircraft_loss_chance=0.5', '--out', 'hunts');
  const {months: [tally], hunts} = JSON.parse(harness.read('hunts/replay.json'));
  const {page, faults} = await harness.open('hunts/replay.html');
  await t.test('rings a hunt while it lasts', async () => {
    const hunt = hunts.find((/** @type {{begins: number, ends: number}} */ one) => one.ends - one.begins > 0.5);
    await slideTo(page, Math.ceil(4 * hunt.begins) / 4);
    assert.ok(await marksOf(page, 'hunt').count() > 0);
  });
  await t.test('counts and marks every damaged boat and lost aircraft', async () => {
    await slideTo(page, 31 * 24);
    assert.equal(Number(await page.innerText('#aircraft_lost')), tally.aircraft_lost);
    assert.equal(await marksOf(page, 'aircraft_lost').count(), tally.aircraft_lost);
    assert.equal(await marksOf(page, 'damage').count(), tally.damaged);
  });
  assert.deepEqual(faults, []);
}));

test('the replay', (t) => Harness.use(async (harness) => {
  harness.run('run', 'awkward.json', '--reps', '3', '--no-report', '--out', 'run');
  harness.run('replay', 'awkward.json', '--replication', '3', '--out', 'replay');
  const tallies = rowsOf(harness.read('run/replications.csv')).filter(({replication}) => replication === '3');
  const events = rowsOf(harness.read('replay/events.csv'));
  for (const browser of browserNames) {
    for (const [name, check] of Object.entries(facts)) {
      await t.test(`${name}, in ${browser}`, async () => {
        const {page, faults} = await harness.open('replay/replay.html', browser);
        await check({page, tallies, events});
        assert.deepEqual(faults, []);
        await page.close();
      });
    }
  }
}));
