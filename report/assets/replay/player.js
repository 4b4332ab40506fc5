// The controls, and the clock that they drive.
import {agents, contacts, countUntil, duration, firstMidnight, happened, replay} from './campaign.js';
import {byId} from '../elements.js';
import {drawPanel, drawStrip, listHistory, trimScores} from './panel.js';
import {agentUnder, drawKey, drawStage} from './stage.js';
import {dateAt, monthText, nameOf, timeText} from './story.js';

/** @typedef {import('./campaign.js').Agent} Agent */

const playButton = byId('play', HTMLButtonElement);
const slider = byId('time', HTMLInputElement);
const speedMenu = byId('speed', HTMLSelectElement);
const monthMenu = byId('month', HTMLSelectElement);
const momentLink = byId('moment', HTMLAnchorElement);
const agentMenu = byId('agent', HTMLSelectElement);

/** @type {{time: number, chosen?: Agent, frame?: number}} The frame is the one awaited while playing. */
const state = {time: 0};

/** Each button that jumps, and the contact that it would jump to now. */
const jumps = Object.entries({sighting: contacts.sightings, kill: contacts.kills}).flatMap(([kind, events]) => [
  {button: byId(`previous-${kind}`, HTMLButtonElement), target: () => events[happened(events, state.time - 1e-9) - 1]},
  {button: byId(`next-${kind}`, HTMLButtonElement), target: () => events[happened(events, state.time)]},
]);

function show() {
  const isPlaying = state.frame !== undefined;
  const action = isPlaying ? 'Pause' : 'Play';
  if (playButton.textContent !== action) playButton.textContent = action;
  slider.valueAsNumber = state.time;
  slider.setAttribute('aria-valuetext', timeText(state.time));
  monthMenu.selectedIndex = countUntil(replay.months, ({begins}) => begins, state.time) - 1;
  // The second after it, so that the link shows whatever has just happened.
  const moment = new URLSearchParams({at: dateAt(state.time + 0.999 / 3600).toISOString().slice(0, 19)});
  if (state.chosen) moment.set('agent', String(agents.indexOf(state.chosen) + 1));
  momentLink.hash = decodeURIComponent(moment.toString());
  for (const {button, target} of jumps) button.disabled = !target();
  drawStage(state.time, state.chosen, isPlaying ? Number(speedMenu.value) : 0);
  drawPanel(state.time, state.chosen);
}

/** @param {number} time */
function pauseAt(time) {
  if (state.frame !== undefined) cancelAnimationFrame(state.frame);
  state.frame = undefined;
  state.time = time;
  show();
}

/** @param {number} [last]  When the last frame was drawn, in milliseconds. */
function play(last) {
  state.frame = requestAnimationFrame((now) => {
    const seconds = Math.min((now - (last ?? now)) / 1000, 0.25);  // A hidden tab loses no part of the campaign.
    state.time += seconds * Number(speedMenu.value);
    if (state.time >= duration) pauseAt(duration);
    else play(now);
  });
  show();
}

/** @param {Agent | undefined} agent */
function choose(agent) {
  state.chosen = agent;
  agentMenu.selectedIndex = agent ? agents.indexOf(agent) + 1 : 0;
  listHistory(agent, pauseAt);
  show();
}

/** Goes to the moment that the page's address names, if it names one. */
function followLink() {
  const moment = new URLSearchParams(location.hash.slice(1));
  const time = (Date.parse(`${moment.get('at')}Z`) - firstMidnight) / 36e5;
  if (Number.isNaN(time)) return;
  pauseAt(Math.min(Math.max(time, 0), duration));
  choose(agents[Number(moment.get('agent')) - 1]);
}

playButton.addEventListener('click', () => {
  if (state.frame !== undefined) return pauseAt(state.time);
  if (state.time >= duration) state.time = 0;
  return play();
});
slider.addEventListener('input', () => pauseAt(slider.valueAsNumber));
monthMenu.addEventListener('change', () => pauseAt(replay.months[monthMenu.selectedIndex].begins));
agentMenu.addEventListener('change', () => choose(agents[agentMenu.selectedIndex - 1]));
byId('stage', SVGSVGElement).addEventListener('click', (event) => choose(agentUnder(event, state.time)));
for (const {button, target} of jumps) {
  button.addEventListener('click', () => {
    const {time, boat} = target();
    pauseAt(time);
    choose(replay.boats.find(({number}) => number === boat));
  });
}
window.addEventListener('hashchange', followLink);
window.addEventListener('resize', () => {
  drawStrip();
  show();
});

slider.max = String(duration);
for (const agent of agents) agentMenu.add(new Option(nameOf(agent)));
for (const {month, begins} of replay.months) monthMenu.add(new Option(`${monthText(begins)} ${month.slice(0, 4)}`));
trimScores();
drawKey();
drawStrip();
choose(undefined);
followLink();
