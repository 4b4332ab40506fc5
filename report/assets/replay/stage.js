// Draws one moment on the chart. SVG's y points south, and the campaign's north.
import {agents, along, areas, contacts, courseAt, flightAt, happened, horizon, hunts} from './campaign.js';
import {huntsAt, isCounted, positionAt, replay, sunAt} from './campaign.js';
import {addShape, byId, setAttributes} from '../elements.js';
import {anyDives, titles} from './story.js';

/** @typedef {import('./campaign.js').Place} Place */

const trailHours = 1.5;
const twilightDegrees = 3;
const reachPixels = 20;

/** @param {number} r */
const circle = (r) => `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
const hull = 'M0-8.5C3.6-4 3.6 4 1.4 8h-2.8C-3.6 4-3.6-4 0-8.5z';

/**
 * In pixels, heading north.
 * @type {Record<string, string>}
 */
const shapes = {
  aircraft: 'M0-8 1.6-6V-3L9-1V1.4L1.4 1 1 5 3.6 6.2V7.8H-3.6V6.2L-1 5-1.4 1-9 1.4V-1L-1.6-3V-6z',
  surfaced: hull,
  submerged: hull,
  sighting: circle(2.4),
  kill: 'M0-2.4 3.6-6 6-3.6 2.4 0 6 3.6 3.6 6 0 2.4-3.6 6-6 3.6-2.4 0-6-3.6-3.6-6z',
  damage: 'M0-5 5 0 0 5-5 0z',
  aircraft_lost: 'M-5.5-4.5h11L0 5.5z',
  hunt: circle(20),
  fresh: circle(15),
  chosen: circle(11),
  night: 'M-7-11h14v22h-14z',
};

const stage = byId('stage', SVGSVGElement);
const view = stage.viewBox.baseVal;
const dusk = addShape(stage, 'linearGradient', {id: 'dusk', gradientUnits: 'userSpaceOnUse'});
addShape(dusk, 'stop', {'offset': 0, 'stop-color': '#16305a', 'stop-opacity': 0});
addShape(dusk, 'stop', {'offset': 1, 'stop-color': '#16305a', 'stop-opacity': 0.3});
const night = addShape(stage, 'rect',
  {id: 'night', x: view.x, y: view.y, width: view.width, height: view.height, fill: 'url(#dusk)'});
const outlines = addShape(stage, 'path', {class: 'outline'});
const trails = addShape(stage, 'path', {class: 'trails'});
const course = addShape(stage, 'path', {class: 'course'});
const layers = {
  sightings: addShape(stage, 'g'), losses: addShape(stage, 'g'), kills: addShape(stage, 'g'),
  rings: addShape(stage, 'g'), agents: addShape(stage, 'g'),
};

/** From miles to pixels. Firefox leaves the viewBox out of an svg element's own matrix, so it is asked of a layer. */
const toScreen = () => /** @type {SVGGElement} */ (layers.agents).getScreenCTM();
const milesAPixel = () => 1 / (toScreen()?.a || 1);

/** @param {Place[]} places */
const lineThrough = (places) => places.map(({x, y}, i) => `${i === 0 ? 'M' : 'L'}${x} ${-y}`).join('');

/**
 * Makes the layer hold just these marks, reusing its elements.
 * @param {Element} layer
 * @param {(Place & {state: string, heading?: number})[]} marks
 * @param {number} scale
 */
function drawMarks(layer, marks, scale) {
  while (layer.children.length > marks.length) layer.lastElementChild?.remove();
  marks.forEach(({x, y, state, heading = 0}, i) => {
    const shape = layer.children[i] ?? addShape(layer, 'path');
    const transform = `translate(${x} ${-y}) rotate(${heading}) scale(${scale})`;
    if (shape.getAttribute('transform') !== transform) setAttributes(shape, {transform});
    if (!shape.classList.contains(state)) setAttributes(shape, {class: `mark ${state}`, d: shapes[state]});
  });
}

/**
 * The sun stands a degree higher for every 60 miles towards it, so dusk is a linear gradient.
 * @param {number} time
 */
function drawNight(time) {
  const sun = sunAt(time);
  /** @param {number} height */
  const placeWith = (height) => [60 * (height - sun.height) * sun.x, -60 * (height - sun.height) * sun.y];
  const [[x1, y1], [x2, y2]] = [placeWith(horizon + twilightDegrees), placeWith(horizon - twilightDegrees)];
  setAttributes(dusk, {x1, y1, x2, y2});
}

/** @param {import('./campaign.js').Grid} grid */
function outlineOf({x, y, columns, rows, cell_nm: side, border}) {
  if (border) return lineThrough(border);
  return `M${x - columns * side / 2} ${-y - rows * side / 2}h${columns * side}v${rows * side}h${-columns * side}z`;
}

/**
 * @param {import('./campaign.js').Aircraft} aircraft
 * @param {number} time
 */
function trailOf(aircraft, time) {
  const fixes = flightAt(aircraft, time);
  if (fixes.length === 0) return '';
  const since = time - trailHours;
  const turns = fixes.filter((fix) => fix.time > since && fix.time < time);
  return lineThrough([along(fixes, since), ...turns, along(fixes, time)]);
}

/**
 * @param {number} time
 * @param {import('./campaign.js').Agent | undefined} chosen
 * @param {number} speed  Hours a second, or 0 when paused.
 */
export function drawStage(time, chosen, speed) {
  const scale = Math.min(milesAPixel(), view.width / 450);
  /** @type {(places: Place[], state: string) => (Place & {state: string})[]} */
  const as = (places, state) => places.map(({x, y}) => ({x, y, state}));
  /** @param {import('./campaign.js').Contact[]} events */
  const soFar = (events) => events.slice(0, happened(events, time));
  const sightings = soFar(contacts.sightings);
  const fresh = sightings.slice(happened(sightings, time - Math.max(2, speed)));
  const position = chosen && positionAt(chosen, time);

  // At a day a second or more, night would come and go as a flicker.
  setAttributes(night, {opacity: speed < 24 ? 1 : 0});
  drawNight(time);
  setAttributes(outlines, {d: areas.filter(({begins, ends}) => begins <= time && time <= ends).map(outlineOf).join('')});
  setAttributes(trails, {d: replay.aircraft.map((aircraft) => trailOf(aircraft, time)).join('')});
  setAttributes(course, {d: chosen ? lineThrough(courseAt(chosen, time)) : ''});
  drawMarks(layers.sightings, as(sightings, 'sighting'), scale);
  drawMarks(layers.losses, [...as(soFar(contacts.damaged), 'damage'), ...as(soFar(contacts.aircraft_lost), 'aircraft_lost')], scale);
  drawMarks(layers.kills, as(soFar(contacts.kills), 'kill'), scale);
  drawMarks(layers.rings, [...as(huntsAt(time), 'hunt'), ...as(fresh, 'fresh'), ...as(position ? [position] : [], 'chosen')], scale);
  drawMarks(layers.agents, agents.flatMap((agent) => positionAt(agent, time) ?? []), scale);
}

/**
 * The agent nearest to the pointer, if any is within a finger's reach.
 * @param {MouseEvent} event
 * @param {number} time
 */
export function agentUnder(event, time) {
  const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen()?.inverse());
  let nearest;
  let least = reachPixels * milesAPixel();
  for (const agent of agents) {
    const position = positionAt(agent, time);
    const miles = position ? Math.hypot(position.x - pointer.x, position.y + pointer.y) : Infinity;
    if (miles < least) [nearest, least] = [agent, miles];
  }
  return nearest;
}

/** Every symbol that the chart can show. */
export function drawKey() {
  const names = {
    aircraft: titles.searcher,
    ...anyDives ? {surfaced: `${titles.evader}, surfaced`, submerged: 'Submerged'} : {surfaced: titles.evader},
    sighting: 'Sighting', fresh: 'Just sighted', kill: titles.kill,
    ...isCounted('damaged') && {damage: `${titles.evader} damaged`},
    ...isCounted('aircraft_lost') && {aircraft_lost: `${titles.searcher} lost`},
    ...hunts.length > 0 && {hunt: 'Hunt'},
    chosen: 'Chosen', course: 'Its course', trails: 'Track just flown', outline: 'Search area',
    harbour: 'Port', 'harbour base': 'Base', night: 'Night',
  };
  /** @type {Record<string, string>} */
  const transforms = {hunt: 'scale(0.4)', fresh: 'scale(0.5)', chosen: 'scale(0.7)', aircraft_lost: ''};
  for (const [state, name] of Object.entries(names)) {
    const item = byId('key', HTMLElement).appendChild(document.createElement('li'));
    const sample = addShape(item, 'svg', {'width': 20, 'viewBox': '-12 -9 24 18', 'aria-hidden': 'true'});
    addShape(sample, 'path', state in shapes
      ? {class: `mark ${state}`, d: shapes[state], transform: transforms[state] ?? 'rotate(90)'}
      : {class: state, d: state.startsWith('harbour') ? 'M0 0h0' : 'M-11 0h22'});
    item.append(name);
  }
}
