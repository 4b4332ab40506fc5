// Works the workbench's page as a person would. With SCREENSHOTS=FOLDER, it keeps a picture of each state.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** @typedef {import('./harness.js').Harness} Harness */

export class Visitor {
  /**
   * @param {Harness} harness
   * @param {string} link
   * @param {Parameters<Harness['open']>[1]} [browser]
   * @param {Parameters<Harness['open']>[2]} [options]
   */
  static async of(harness, link, browser = 'Chromium', options = {}) {
    return new Visitor(harness, browser, await harness.open(link, browser, options));
  }

  /**
   * @param {Harness} harness
   * @param {string} browser
   * @param {{page: import('playwright-core').Page, faults: string[]}} opened
   */
  constructor(harness, browser, {page, faults}) {
    this.harness = harness;
    this.browser = browser;
    this.page = page;
    this.faults = faults;
  }

  /** @param {string} name */
  press = (name) => this.page.getByRole('button', {name, exact: true}).click();
  /** @param {string} selector */
  text = (selector) => this.page.locator(selector).first().innerText();
  /** @type {(selector: string, words: string | RegExp) => Promise<void>} */
  sees = (selector, words) => this.page.locator(selector).filter({hasText: words}).first().waitFor();
  /** @param {string} key */
  field = (key) => this.page.locator(`[id="set-${key}"]`);
  /** @param {string} name */
  handle = (name) => this.page.locator(`.handle[name="${name}"]`);

  /** Waits for the whole answer, and returns each measure's change, interval and doubt. */
  async answer() {
    await this.page.locator('#working[data-next=""]').waitFor();
    return Object.fromEntries(
      await this.page
        .locator('.gap[data-measure]')
        .evaluateAll((gaps) => gaps.map(({dataset}) => [dataset.measure, JSON.parse(dataset.numbers ?? '')])),
    );
  }

  /** @type {(key: string, text: string) => Promise<void>} */
  async type(key, text) {
    await this.field(key).fill(text);
    await this.field(key).press('Enter');
  }

  /** @param {string} name */
  async placeOf(name) {
    await this.handle(name).scrollIntoViewIfNeeded();
    const box = await this.handle(name).boundingBox();
    assert.ok(box);
    return {x: Math.round(box.x + box.width / 2), y: Math.round(box.y + box.height / 2)};
  }

  /** @type {(name: string, right: number, down: number) => Promise<void>} */
  async drag(name, right, down) {
    const {x, y} = await this.placeOf(name);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, {steps: 3});
    await this.page.mouse.up();
  }

  /**
   * What a button of the open dialog downloads. Playwright sees no download in Firefox, so there its content is caught.
   * @param {string} name
   */
  async download(name) {
    if (this.browser === 'Chromium') {
      const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(name)]);
      return fs.readFileSync(await download.path(), 'utf8');
    }
    const caught = await this.page.evaluateHandle(() => ({
      text: new Promise((resolve) => {
        URL.createObjectURL = (blob) => (resolve(/** @type {Blob} */ (blob).text()), 'blob:caught');
        HTMLAnchorElement.prototype.click = () => {};
      }),
    }));
    await this.press(name);
    return String(await caught.evaluate(({text}) => text));
  }

  /** @param {string} name */
  async takeAway(name) {
    await this.press('Take away…');
    const text = await this.download(name);
    await this.press('Close');
    return text;
  }

  scenario = async () => JSON.parse(await this.takeAway('Download the scenario'));

  /** Runs the downloaded command, and returns its numbers as answer() does the page's, and its further comparison. */
  async command() {
    const {folder} = this.harness;
    fs.writeFileSync(path.join(folder, 'plan.sh'), await this.takeAway('Download the command'));
    const env = {...process.env, PATH: `${path.dirname(process.env.BISCAY ?? '')}:${process.env.PATH}`};
    const printed = execFileSync('sh', ['plan.sh', '--json'], {
      cwd: folder,
      env,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 1e8,
    });
    const [result, replies] = printed.split(/^(?=\{)/m).map((text) => JSON.parse(text));
    const [gap] = result.differences;
    const numbers = Object.fromEntries(
      Object.entries({[result.measure]: gap, ...gap.also}).map(([measure, {mean, low, high, doubt}]) => [
        measure,
        [mean, low, high, ...(doubt ? [doubt.low, doubt.high] : [])],
      ]),
    );
    return {numbers, replies};
  }

  /**
   * At both widths, nothing may make the page or its dialog scroll sideways, and no text may have become markup.
   * @param {string} state
   */
  async look(state) {
    const usual = this.page.viewportSize() ?? {width: 1280, height: 800};
    for (const width of [390, 1280].sort((a) => (a === usual.width ? 1 : -1))) {
      await this.page.setViewportSize({width, height: usual.height});
      const overflow = await this.page.evaluate(async () => {
        await new Promise(requestAnimationFrame);
        return [document.documentElement, ...document.querySelectorAll('dialog[open]')].map(
          (one) => one.scrollWidth - one.clientWidth,
        );
      });
      assert.ok(
        overflow.every((pixels) => pixels <= 0),
        `${state} overflows at ${width} pixels`,
      );
      if (!process.env.SCREENSHOTS) continue;
      const fullPage = (await this.page.locator('dialog[open]').count()) === 0;
      await this.page.screenshot({
        path: path.join(process.env.SCREENSHOTS, `${state}-${this.browser}-${width}.png`),
        fullPage,
      });
    }
    assert.equal(await this.page.locator('b').count(), 0);
    assert.doesNotMatch(await this.text('body'), /\b(NaN|undefined|null)\b|\[object/);
  }

  async leave() {
    await this.page.close();
    assert.deepEqual(this.faults, []);
  }
}
