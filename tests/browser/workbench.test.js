// Each job of the workbench, through its page.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';

import {awkwardName, browserNames, Harness} from './harness.js';
import {Visitor} from './visitor.js';

const aircraft = 'squadrons.patrol.aircraft';
/** @type {(actual: number, expected: number, within: number) => void} */
const near = (actual, expected, within) =>
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not near ${expected}`);

/** @param {Visitor} visitor */
async function workTheChart(visitor) {
  const {page} = visitor;
  await page.click('.tag:text-is("search_area")');
  const [before, turn] = [await visitor.placeOf('Move'), await visitor.placeOf('Turn')];
  await visitor.drag('Turn', before.y - turn.y, before.y - turn.y);
  await visitor.drag('Move', 0, 60);
  near((await visitor.placeOf('Move')).y, before.y + 60, 2);
  await visitor.handle('Resize').press('ArrowRight');
  await visitor.answer();
  await visitor.look('box');

  await page.selectOption('#thing', 'routes.direct');
  await visitor.press('Add a point');
  await visitor.drag('Turning point 1', 0, 30);
  await page.selectOption('#thing', 'squadrons.patrol.base');
  await visitor.handle('Move').press('Shift+ArrowLeft');

  await visitor.press('Draw outline');
  for (const [x, y] of [
    [100, 150],
    [250, 150],
    [180, 280],
  ])
    await page.locator('.board').click({position: {x, y}});
  await visitor.look('drawing');
  await visitor.press('Finish');
  await visitor.drag('Corner 3', 0, 20);
  await visitor.press('Draw line');
  for (const key of ['Enter', 'Shift+ArrowUp', 'Shift+ArrowUp', 'Enter']) await page.keyboard.press(key);
  await visitor.press('Finish');
  await page.keyboard.press('ArrowLeft');
  await visitor.answer();
  await visitor.look('line');

  const {
    search_area: box,
    routes,
    squadrons: {patrol},
    areas,
  } = await visitor.scenario();
  near(box.heading_deg, 90, 2);
  assert.deepEqual([box.columns, box.rows], [3, 3]);
  assert.ok(box.centre.lat < 47.5 && routes.direct.via.length === 1 && patrol.base.lon < -4.5);
  assert.deepEqual([areas['new-1'].outline.length, areas['new-2'].line.length, patrol.area], [3, 2, 'new-2']);
  // Two steps of a twentieth of the chart run due north on its plane.
  near(areas['new-2'].line[1].lon, areas['new-2'].line[0].lon, 0.1);
  await visitor.press('Withdraw New area “new-2”');
  assert.deepEqual(Object.keys((await visitor.scenario()).areas), ['new-1']);
  await visitor.press('Withdraw all');
}

/** @param {Visitor} visitor */
async function workTheSettings(visitor) {
  const {page} = visitor;
  await visitor.type(aircraft, '16');
  const doubled = await visitor.answer();
  assert.match(await visitor.text('#answer .verdict'), /raises sightings .* but it flies \d+% more hours/);
  assert.deepEqual(Object.keys(doubled), ['sightings', 'kills', 'flying_hours']);
  assert.match(await visitor.text('#answer'), /The doubt\..*could be[^]*best reply/);
  const {numbers, replies} = await visitor.command();
  assert.deepEqual(numbers, doubled);
  const worst = Math.min(
    ...replies.alternatives.slice(0, replies.alternatives.length / 2).map((/** @type {any} */ one) => one.mean),
  );
  await visitor.sees('#answer li', `fall to about ${Number(worst.toPrecision(3))} (`);

  for (const [bad, message] of [
    ['-3', /This is -3\..* 0 to 10000/],
    [awkwardName, awkwardName],
    ['9000', 'limit of 150,000'],
  ]) {
    await visitor.type(aircraft, String(bad));
    await visitor.sees(`[id="fault-${aircraft}"]`, message);
  }
  await visitor.sees('#old', 'This answer is old');
  await visitor.look('bad-value');
  await page.reload();
  await visitor.sees(`[id="fault-${aircraft}"]`, 'limit of');
  await visitor.sees('#answer.old', 'raises sightings');
  await visitor.type(aircraft, '16');
  assert.deepEqual(await visitor.answer(), doubled);

  await visitor.press('Keep…');
  await page.getByLabel('Name').fill(awkwardName);
  await visitor.look('keeping');
  await visitor.press('Keep');
  await visitor.press('Withdraw Number of aircraft (patrol): 16');
  await visitor.answer();
  await page.selectOption('#dating', 'date');
  await page.fill('#day', '1943-06-01');
  await visitor.type(aircraft, '16');
  const late = await visitor.answer();
  near(late.flying_hours[0] / doubled.flying_hours[0], 1 / 3, 0.05);
  await visitor.press('Keep…');
  await visitor.press('Keep');
  await visitor.sees('#kept tbody tr:nth-child(2) td.n', `+${Number(late.sightings[0].toPrecision(3))}`);
  await visitor.sees('#kept tbody tr:nth-child(1)', awkwardName);
  await visitor.look('kept');

  await visitor.press(`Load ${awkwardName}`);
  assert.deepEqual(await visitor.answer(), doubled);
  await page.reload();
  await visitor.answer();
  await visitor.press('Undo');
  assert.deepEqual(await visitor.answer(), late);
  await page.keyboard.press('Control+Shift+Z');
  assert.deepEqual(await visitor.answer(), doubled);
  assert.equal(await page.locator('#kept tbody tr').count(), 2);
  await page.selectOption('#last-month', '1943-04');
  near((await visitor.answer()).flying_hours[0] / doubled.flying_hours[0], 1 / 3, 0.05);
}

/** @param {Visitor} visitor */
async function workThePages(visitor) {
  const frame = visitor.page.frameLocator('iframe');
  await visitor.press('Watch');
  await visitor.press('Watch another');
  await visitor.page.locator('iframe[srcdoc*="Replication 2 of"]').waitFor();
  if (visitor.browser === 'Chromium') await frame.locator('#stage .mark').first().waitFor({state: 'attached'});
  await visitor.look('replay');
  await visitor.press('Close');
  await visitor.page.locator('#kept td.hint').first().waitFor({state: 'detached'});
  await visitor.press('Compare them in a report');
  assert.match(await visitor.download('Download'), /3 alternatives[^]*Differences in further measures/);
  await visitor.look('report');
  await visitor.press('Close');
}

/** @param {Visitor} visitor */
async function validateByPage(visitor) {
  const {page, harness} = visitor;
  await visitor.press('Validate');
  await visitor.look('validate-empty');
  const dated = harness.read('record.csv').replace(/1943-0(\d)/g, '01/0$1/1943');
  /** @type {(role: string, name: string, text: string) => Promise<void>} */
  const drop = (role, name, text) =>
    page.locator(`.drop:has(#file-${role})`).evaluate(
      (zone, [file, content]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], file));
        zone.dispatchEvent(
          Object.defineProperty(new Event('drop', {bubbles: true, cancelable: true}), 'dataTransfer', {
            value: dataTransfer,
          }),
        );
      },
      [name, text],
    );
  await drop('observed', '<b>record.csv', dated);
  await visitor.sees('#validating', 'Now give the replications');
  const [heading, ...rows] = harness.read('runs.csv').trim().split('\n');
  await drop(
    'simulated',
    'runs.csv',
    [
      `${heading},boats`,
      ...[10, 20].flatMap((boats) => rows.map((line) => `${line}${boats > 10 ? 0 : ''},${boats}`)),
    ].join('\n'),
  );
  await visitor.sees('#questions .note', '--where');
  await visitor.look('validate-question');
  await visitor.press('boats=10');
  await visitor.sees('#verdict', 'How the files were read');
  await page.reload();
  await visitor.sees('#verdict', '<b>record.csv');
  harness.run('validate', '--observed', 'record.csv', '--simulated', 'runs.csv', '--out', 'verdict', '--force');
  const {conclusion} = JSON.parse(harness.read('verdict/validation.json'));
  assert.ok((await visitor.text('#verdict .verdict')).includes(conclusion.headline));
  await visitor.look('validate-verdict');
  await visitor.press('Explore');
}

test('the workbench', (t) =>
  Harness.use(async (harness) => {
    const {link} = await harness.serve('awkward.json', '--doubt', 'attack.chance=0.5:1');

    for (const browser of browserNames) {
      const visitor = await Visitor.of(harness, link, browser);
      await t.test(`${browser} opens on the starting plan, with its names as text and its labels`, async () => {
        assert.deepEqual(await visitor.answer(), {});
        assert.equal(await visitor.text('h1'), awkwardName);
        assert.ok((await visitor.page.locator('#layer-found circle').count()) > 10);
        await visitor.page.locator(`.field:has([id="set-${aircraft}"]) .badge:text-is("assumed")`).click();
        await visitor.sees('.field .hint', 'Set by the user');
        await visitor.look('start');
      });
      await t.test(`${browser} moves and draws all that is on the chart, by mouse and by keyboard`, () =>
        workTheChart(visitor),
      );
      await t.test(`${browser} gives the command's numbers, survives bad values and reloads, and keeps plans`, () =>
        workTheSettings(visitor),
      );
      await t.test(`${browser} shows a replay and a report`, () => workThePages(visitor));
      await t.test(`${browser} validates, and asks what it needs to know`, () => validateByPage(visitor));
      await t.test(
        `a link from ${browser} brings the same plan to another visitor, who sees nothing else`,
        async () => {
          const mine = await visitor.answer();
          await visitor.press('Take away…');
          await visitor.sees('dialog pre', 'biscay compare');
          await visitor.look('take-away');
          const other = await Visitor.of(harness, await visitor.page.getByLabel('Link', {exact: true}).inputValue());
          assert.deepEqual(await other.answer(), mine);
          assert.equal(await other.text('#kept'), '');
          await other.leave();
          await visitor.leave();
        },
      );
    }

    await t.test('a finger selects and drags, and the answer stays in sight', async () => {
      const visitor = await Visitor.of(harness, link, 'Chromium', {
        viewport: {width: 390, height: 844},
        hasTouch: true,
      });
      await visitor.page.tap('.tag:text-is("search_area")');
      const {x, y} = await visitor.placeOf('Move');
      const screen = await visitor.page.context().newCDPSession(visitor.page);
      for (const down of [0, 20, 40])
        await screen.send('Input.dispatchTouchEvent', {
          type: down ? 'touchMove' : 'touchStart',
          touchPoints: [{x, y: y + down}],
        });
      await screen.send('Input.dispatchTouchEvent', {type: 'touchEnd', touchPoints: []});
      await visitor.sees('#glance', 'Your plan raises sightings');
      near((await visitor.placeOf('Move')).y, y + 40, 2);
      await visitor.look('touch');
      await visitor.leave();
    });

    await t.test("an older edit's answer never shows, however late it comes", async () => {
      const visitor = await Visitor.of(harness, link);
      await visitor.answer();
      const held = new Promise((resolve) =>
        visitor.page.route('**/answer?*', async (route) => resolve([route, await route.fetch()]), {times: 1}),
      );
      await visitor.type(aircraft, '1');
      const [route, response] = await held;
      await visitor.type(aircraft, '16');
      const newer = await visitor.answer();
      await route.fulfill({response}).catch(() => {});
      await visitor.page.waitForTimeout(300);
      assert.ok(newer.sightings[0] > 0);
      assert.deepEqual(await visitor.answer(), newer);
      await visitor.leave();
    });

    await t.test(
      'a change that holds throughout is not hidden by an earlier one, and two tabs keep their plans together',
      async () => {
        const visitor = await Visitor.of(harness, link);
        await visitor.answer();
        await visitor.page.selectOption('#dating', 'date');
        await visitor.type(aircraft, '16');
        await visitor.page.selectOption('#dating', '');
        await visitor.type(aircraft, '2');
        assert.ok((await visitor.answer()).flying_hours[2] < 0);
        const [page] = await Promise.all([
          visitor.page.waitForEvent('popup'),
          visitor.page.evaluate(() => void window.open(location.href)),
        ]);
        const other = new Visitor(harness, 'Chromium', {page, faults: []});
        await other.answer();
        await other.press('Keep…');
        await other.press('Keep');
        await other.leave();
        await visitor.sees('#kept', 'Plan 1');
        await visitor.page.reload();
        await visitor.sees('#kept', 'Plan 1');
        await visitor.leave();
      },
    );

    await t.test('a search can be stopped, and one that ends gives a better plan', async () => {
      const visitor = await Visitor.of(harness, link);
      await visitor.answer();
      await visitor.press('Find a better plan…');
      await visitor.look('search-offer');
      await visitor.press('Find the safest plan');
      await visitor.sees('#searching', 'runs');
      await visitor.look('searching');
      await visitor.page.locator('#searching button').last().click();
      assert.equal(await visitor.text('#searching'), '');
      await visitor.press('Find a better plan…');
      await visitor.press('Find the best plan');
      await visitor.sees('#searching', 'Use this plan');
      await visitor.look('search-found');
      await visitor.page.reload();
      await visitor.page.getByLabel('Track spacing, slider').press('ArrowRight');
      await visitor.press('Use this plan');
      assert.ok((await visitor.answer()).sightings[1] > 0);
      assert.equal(await visitor.field('squadrons.patrol.track_spacing_nm').inputValue(), '31');
      await visitor.look('search-used');
      // The plan's weights are for six cells, and must give way.
      await visitor.page.click('.tag:text-is("search_area")');
      await visitor.handle('Resize').press('ArrowDown');
      await visitor.answer();
      await visitor.leave();
    });

    await t.test("a scenario of one's own opens in its own words, and a faulty one says why", async () => {
      const visitor = await Visitor.of(harness, link);
      await visitor.answer();
      await visitor.press('Open…');
      /** @param {string} text */
      const choose = (text) =>
        visitor.page
          .getByLabel('Your scenario')
          .setInputFiles({name: 'aden.json', mimeType: 'application/json', buffer: Buffer.from(text)});
      await choose('{"format": 1, "extends": "awkward.json"}');
      await visitor.sees('#dialog-fault', 'awkward.json is not among the files');
      await visitor.look('open');
      const aden = JSON.parse(harness.run('scenario', 'new', '--centre', '12.5,47', '--json'));
      await choose(
        JSON.stringify({...aden, name: 'aden', words: {searcher: 'drone', evader: 'skiff', kill: 'arrest'}}),
      );
      await visitor.sees('#settings', 'Number of drones');
      await visitor.type(aircraft, '1');
      const answer = await visitor.answer();
      await visitor.sees('#answer', 'Arrests');
      assert.deepEqual((await visitor.command()).numbers, answer);
      await visitor.look('own-scenario');
      await visitor.leave();
    });

    await t.test('if the server goes away the page says so, and a new one finds the plan', async () => {
      const first = await harness.serve('awkward.json');
      const visitor = await Visitor.of(harness, first.link);
      await visitor.type(aircraft, '12');
      await visitor.answer();
      first.server.kill('SIGINT');
      assert.deepEqual(await once(first.server, 'exit'), [0, null]);
      await visitor.sees('#gone', 'has gone away');
      await visitor.type(aircraft, '16');
      await visitor.sees('#old', 'This answer is old');
      await visitor.look('gone');
      const second = await harness.serve('awkward.json', '--port', new URL(first.link).port);
      await visitor.sees('#gone', 'started again');
      await visitor.page.goto(second.link);
      await visitor.answer();
      assert.equal(await visitor.field(aircraft).inputValue(), '16');
      await visitor.leave();
    });

    await t.test("an outside model gets sliders, and the command's numbers", async () => {
      const visitor = await Visitor.of(harness, (await harness.serve('--model', 'model.json')).link);
      await visitor.answer();
      await visitor.page.getByLabel('Level, slider').fill('4.5');
      const answer = await visitor.answer();
      near(answer.wear[0], 3 * 2, 1e-9);
      assert.deepEqual((await visitor.command()).numbers, answer);
      await visitor.look('model');
      await visitor.press('Find a better plan…');
      await visitor.press('Seek the most “wear”');
      await visitor.press('Use this plan');
      near((await visitor.answer()).wear[0], 3 * (10 - 2.5), 1);
      assert.deepEqual(
        fs
          .readdirSync(harness.folder)
          .filter((name) => name.startsWith('.') && !fs.statSync(path.join(harness.folder, name)).isDirectory())
          .sort(),
        ['.workbench-plan.json', '.workbench-start.json'],
      );
      await visitor.leave();
    });
  }));
