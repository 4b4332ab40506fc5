// The answer: its sentences, and each measure's change with its intervals.
import {addShape} from '../elements.js';
import {fill, listOf, make, part, verdictOf, warningsOf} from './dom.js';

/** @typedef {import('./dom.js').Cell} Cell */

/** @type {Map<string, number>} Each measure's scale only grows within one answer, so that an interval is seen to narrow. */
const reaches = new Map();

export const forgetScales = () => reaches.clear();

/** @param {Cell[]} cells  A row of the answer's table. */
function gapOf([measure, start, mine, change, luck, doubt]) {
  const reach = Math.max(reaches.get(measure.key) ?? 1e-9, ...[...luck.numbers, ...doubt.numbers].map(Math.abs));
  reaches.set(measure.key, reach);
  const gap = make(
    'div',
    {className: 'gap'},
    make('div', {}, make('strong', {}, measure.text), make('strong', {className: 'change'}, change.text)),
    make('div', {className: 'hint'}, make('span', {}, `${start.text} → ${mine.text}`), make('span', {}, luck.text)),
  );
  Object.assign(gap.dataset, {
    measure: measure.key,
    numbers: JSON.stringify([change, luck, doubt].flatMap(({numbers}) => numbers)),
  });
  const words = `By chance alone ${luck.text}${doubt.text && `, and with the doubt ${doubt.text}`}`;
  const picture = addShape(gap, 'svg', {'role': 'img', 'aria-label': words});
  addShape(picture, 'title').textContent = words;
  /** @type {(kind: string, ends: number[], y1: number, y2?: number) => void} */
  const line = (kind, ends, y1, y2 = y1) => {
    const [x1, x2 = x1] = ends.map((value) => `${50 + (49 * value) / reach}%`);
    if (x1) addShape(picture, 'line', {class: kind, x1, x2, y1, y2});
  };
  line('zero', [0], 0, 30);
  line('luck', luck.numbers, 12);
  line('doubt', doubt.numbers, 23);
  line('mean', change.numbers, 5, 19);
  return gap;
}

/** @param {boolean} hasDoubt */
function gapKey(hasDoubt) {
  /** @type {(colour: string, words: string) => HTMLElement} */
  const item = (colour, words) => make('li', {}, make('span', {className: colour, ariaHidden: 'true'}, '▬'), words);
  return make(
    'ul',
    {className: 'legend'},
    item('blue', '95% interval, by chance'),
    hasDoubt && item('orange', 'with the model’s doubt'),
  );
}

/** @type {(brief: import('./dom.js').Brief, isEdited: boolean, warnings: string[]) => void} */
export function drawAnswer(brief, isEdited, warnings) {
  /** @param {Cell[]} cells */
  const levelOf = ([measure, start]) =>
    make(
      'div',
      {className: 'gap'},
      make('div', {}, make('strong', {}, measure.text), make('strong', {className: 'change'}, start.text)),
    );
  fill(
    part('answer'),
    verdictOf(brief),
    ...brief.rows.map(isEdited ? gapOf : levelOf),
    isEdited && gapKey(brief.rows[0][5].text !== ''),
    listOf(brief.catches),
    warningsOf([...new Set([...warnings, ...brief.warnings])]),
  );
  Object.assign(part('glance'), {className: brief.tone, textContent: brief.headline});
}
