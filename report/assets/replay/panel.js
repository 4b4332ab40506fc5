// What stands beside the chart: the clock, the score, a history and the strip under the slider.
import {contacts, duration, happened, isCounted, replay} from './campaign.js';
import {addShape, byId, setText} from '../elements.js';
import {conditionsText, historyOf, invitation, monthText, statusText, timeText} from './story.js';

const labelPixels = 60;
const list = byId('history', HTMLOListElement);
/** @type {import('./story.js').Entry[]} */
let entries = [];

/**
 * @param {import('./campaign.js').Agent | undefined} agent
 * @param {(time: number) => void} goTo  Called on a click on an entry.
 */
export function listHistory(agent, goTo) {
  entries = historyOf(agent);
  list.replaceChildren();
  for (const {time, words, kind} of entries) {
    const button = list.appendChild(document.createElement('li')).appendChild(document.createElement('button'));
    button.appendChild(document.createElement('time')).append(timeText(time));
    button.appendChild(Object.assign(document.createElement('span'), {className: kind})).append(words);
    button.tabIndex = list.children.length === 1 ? 0 : -1;
    button.addEventListener('click', () => goTo(time));
  }
}

// The whole list is one stop for the Tab key, and the arrow keys move within it.
list.addEventListener('keydown', (event) => {
  const buttons = [...list.querySelectorAll('button')];
  const here = buttons.findIndex((button) => button === document.activeElement);
  const next = buttons[{ArrowUp: here - 1, ArrowDown: here + 1, Home: 0, End: buttons.length - 1}[event.key] ?? -1];
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
});

/** @param {number} time */
function markLatest(time) {
  const latest = list.children[happened(entries, time) - 1];
  const marked = list.querySelector('.latest') ?? undefined;
  list.classList.toggle('to-come', !latest);
  if (latest === marked) return;
  marked?.classList.remove('latest');
  latest?.classList.add('latest');
  const stop = (latest ?? list).querySelector('button');
  for (const button of list.querySelectorAll('button[tabindex="0"]')) button.setAttribute('tabindex', '-1');
  stop?.setAttribute('tabindex', '0');
  list.scrollTop = latest instanceof HTMLElement ? latest.offsetTop - list.clientHeight / 2 : 0;
}

/**
 * @param {number} time
 * @param {import('./campaign.js').Agent | undefined} chosen
 */
export function drawPanel(time, chosen) {
  setText('clock', timeText(time));
  setText('conditions', conditionsText(time));
  for (const [name, events] of Object.entries(contacts)) {
    if (isCounted(name)) setText(name, happened(events, time));
  }
  setText('status', chosen ? statusText(chosen, time) : invitation);
  markLatest(time);
}

/** Takes away the scores that the scenario does not keep. */
export function trimScores() {
  for (const name of Object.keys(contacts)) {
    if (!isCounted(name)) byId(name, HTMLElement).closest('div')?.remove();
  }
}

/** A tick for each sighting and kill, over the names of the months. */
export function drawStrip() {
  const strip = byId('strip', SVGSVGElement);
  strip.replaceChildren();
  /** @type {(time: number, kind: string, y1: number, y2: number) => void} */
  const tick = (time, kind, y1, y2) => {
    const x = `${100 * time / duration}%`;
    addShape(strip, 'line', {class: kind, x1: x, x2: x, y1, y2});
  };
  for (const {time} of contacts.sightings) tick(time, 'sighting', 3, 11);
  for (const {time} of contacts.kills) tick(time, 'kill', 1, 13);
  const monthPixels = strip.getBoundingClientRect().width / replay.months.length;
  const stride = Math.ceil(labelPixels / Math.max(monthPixels, 1));
  replay.months.forEach(({month, begins}, i) => {
    if (i % stride !== 0 || (i > 0 && i + stride > replay.months.length)) return;
    tick(begins, 'axis', 16, 29);
    const label = addShape(strip, 'text', {x: `${100 * begins / duration}%`, dx: 4, y: 27});
    label.append(`${monthText(begins).slice(0, 3)} ${month.slice(0, 4)}`);
  });
}
