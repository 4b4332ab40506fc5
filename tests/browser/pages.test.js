// What holds for every kind of page.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';

import {awkwardName, browserNames, Harness, widths} from './harness.js';
import {kinds} from './kinds.js';

/** @typedef {import('playwright-core').Page} Page */

/** @param {Page} page */
async function checkText(page) {
  const words = await page.locator('body').innerText();
  assert.ok(words.includes(awkwardName), 'the awkward name shows as text');
  assert.equal(await page.locator('b').count(), 0);
  assert.doesNotMatch(words, /\b(nan|inf|null)\b|\{\{/i);
}

/** @param {Page} page */
async function checkCharts(page) {
  const figures = await page.locator('figure').evaluateAll((all) => all.map((figure) =>
    ({title: figure.querySelector('strong')?.textContent, isWhole: Boolean(figure.querySelector('svg text') && figure.querySelector('tbody tr'))})));
  assert.ok(figures.length > 0);
  assert.deepEqual(figures.filter(({isWhole}) => !isWhole), [], 'each figure has labels and a table');
}

/**
 * Nothing makes the page scroll sideways, and no label of a chart is cut off, shrunk or printed over another.
 * @param {Page} page
 * @param {number} width
 */
async function checkFit(page, width) {
  await page.setViewportSize({width, height: 800});
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth) <= width);
  const misfits = await page.locator('.plot, #strip').evaluateAll((plots) => plots.flatMap((plot) => {
    const labels = [...plot.querySelectorAll('text')].filter((label) => getComputedStyle(label).display !== 'none');
    const boxes = labels.map((label) => label.getBoundingClientRect());
    const slack = 5;  // A label's box is larger than its letters.
    return labels.filter((_, i) => {
      const {left, right, top, bottom, height} = boxes[i];
      const overlaps = boxes.slice(0, i).some((other) =>
        left + slack < other.right && other.left + slack < right && Math.abs(top + bottom - other.top - other.bottom) / 2 < 9);
      return left < -slack || right > window.innerWidth + slack || height < 9 || overlaps;
    }).map((label) => label.textContent);
  }));
  assert.deepEqual(misfits, []);
}

test('every kind of page', (t) => Harness.use(async (harness) => {
  for (const [kind, {command, page: name = 'report.html'}] of Object.entries(kinds)) {
    await t.test(`the page of ${kind} is whole, quiet and fits a phone in each browser, and biscay report rebuilds it`, async () => {
      const file = path.join(kind, name);
      harness.run(...command.split(' '), '--out', kind);
      const first = harness.read(file);
      fs.rmSync(path.join(harness.folder, file));
      harness.run('report', kind);
      assert.ok(harness.read(file) === first, 'the rebuilt page is the same');

      for (const browser of browserNames) {
        const {page, faults} = await harness.open(file, browser);
        if (browser === 'Chromium') assert.equal((await page.pdf()).subarray(0, 5).toString(), '%PDF-');
        await page.locator('details').evaluateAll((all) => all.forEach((one) => one.setAttribute('open', '')));
        await checkText(page);
        await checkCharts(page);
        for (const width of Object.values(widths)) await checkFit(page, width);
        assert.deepEqual(faults, []);
        await page.close();
      }
    });

    await t.test(`the export of ${kind} has SVG that a strict parser takes, and LaTeX that compiles`, () => {
      const cwd = path.join(harness.folder, kind, 'paper');
      harness.run('report', kind, '--export', cwd);
      const pictures = fs.readdirSync(cwd).filter((one) => one.endsWith('.svg'));
      assert.ok(pictures.length > 0);
      execFileSync('xmllint', ['--noout', ...pictures], {cwd});
      execFileSync('pdflatex', ['-halt-on-error', '-interaction=nonstopmode', 'all-tables.tex'], {cwd});
    });
  }

  await t.test('the verdict and the envelope are on the first screen', async () => {
    harness.run('run', 'winter-1942', '--reps', '40', '--out', 'winter');
    const {page} = await harness.open('winter/report.html');
    for (const selector of ['.verdict', '.note', '.plot']) {
      const box = await page.locator(selector).first().boundingBox();
      assert.ok(box && box.y + box.height <= 800, selector);
    }
  });
}));
