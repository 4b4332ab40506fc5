// What replay.json holds, and where everyone is at a given time. Times are in hours, and places in nautical miles.

/**
 * @typedef {{begins: number, ends: number, phase: string, surfaced?: boolean, track?: number[]}} Passage
 * @typedef {{number: number, home_port: string, passages: Passage[]}} Boat
 * @typedef {{takeoff: number, route: number, lost?: boolean}} Sortie
 * @typedef {{squadron: string, number: number, sorties: Sortie[]}} Aircraft
 * @typedef {Boat | Aircraft} Agent
 * @typedef {{time: number, kind: string, boat: number, squadron: string, aircraft: number, sensor: string,
 *            x: number, y: number, attackers?: number}} Contact
 * @typedef {{weather: string, sunrise: number, sunset: number, moon?: number}} Day
 * @typedef {{x: number, y: number, columns: number, rows: number, cell_nm: number, border?: Place[]}} Grid
 * @typedef {{begins: number, ends: number, boat: number, shadowing: boolean, x: number, y: number,
 *            aircraft: {squadron: string, number: number}[]}} Hunt
 * @typedef {{one: string, many: string}} Noun
 * @typedef {{about?: {scenario?: {words?: {searcher: Noun, evader: Noun, kill: Noun}}},
 *            months: {month: string, begins: number}[], days: Day[], events: Contact[], boats: Boat[],
 *            routes: number[][], aircraft: Aircraft[], search_area: Grid, hunts?: Hunt[],
 *            orders?: {name: string, begins: number, ends: number}[],
 *            areas?: (Grid & {begins: number, ends: number})[], chart?: {centre: {lat: number}}}} Replay
 * @typedef {{x: number, y: number}} Place
 * @typedef {Place & {heading: number, state: string}} Position  The heading is in degrees from north.
 */

/** @type {Replay} */
export const replay = JSON.parse(document.getElementById('replay')?.textContent ?? '');
export const duration = 24 * replay.days.length;
/** @type {Agent[]} */
export const agents = [...replay.boats, ...replay.aircraft];

/** @param {string} kind */
const contactsOf = (kind) => replay.events.filter((event) => event.kind === kind);
export const contacts = {
  sightings: contactsOf('sighting'), attacks: contactsOf('attack'), kills: contactsOf('kill'),
  damaged: contactsOf('damage'), aircraft_lost: contactsOf('aircraft_lost'),
};
export const hunts = replay.hunts ?? [];
export const areas = replay.areas ?? [{...replay.search_area, begins: 0, ends: duration}];
export const firstMidnight = Date.parse(`${replay.months[0].month}-01T00:00:00Z`);

/**
 * Whether the scenario counts a measure, such as aircraft_lost.
 * @param {string} measure
 */
export const isCounted = (measure) => measure in replay.months[0];

/**
 * The hunts that are under way.
 * @param {number} time
 */
export const huntsAt = (time) => hunts.filter(({begins, ends}) => begins <= time && time <= ends);

/**
 * How many items of a list in order of time have happened.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} timeOf
 * @param {number} time
 */
export function countUntil(items, timeOf, time) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timeOf(items[middle]) <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * @param {{time: number}[]} list
 * @param {number} time
 */
export const happened = (list, time) => countUntil(list, (item) => item.time, time);

/** @param {number} time */
export const dayAt = (time) => replay.days[Math.min(Math.floor(time / 24), replay.days.length - 1)];

/**
 * The sun from the chart's centre: its height in degrees, and the way towards it as a step of one mile.
 * @param {number} time
 */
export function sunAt(time) {
  const degree = Math.PI / 180;
  const {sunrise, sunset} = dayAt(time);
  const year = 2 * Math.PI * (firstMidnight / 864e5 + time / 24) / 365.2422;
  const declination = -Math.asin(0.39779 * Math.cos(year + 0.172 + 0.0334 * Math.sin(year - 0.034)));
  const hourAngle = (time - (sunrise + sunset) / 2) * 15 * degree;
  const lat = (replay.chart?.centre.lat ?? 46.7) * degree;
  const [polar, level] = [Math.sin(declination), Math.cos(declination) * Math.cos(hourAngle)];
  const bearing = Math.atan2(-Math.cos(declination) * Math.sin(hourAngle), Math.cos(lat) * polar - Math.sin(lat) * level);
  const height = Math.asin(Math.sin(lat) * polar + Math.cos(lat) * level) / degree;
  return {height, x: Math.sin(bearing), y: Math.cos(bearing)};
}

/** The sun's height as it sets, in degrees. */
export const horizon = -0.833;

/**
 * The index of a boat's passage, or -1 before it joins.
 * @param {Boat} boat
 * @param {number} time
 */
export const passageAt = (boat, time) => countUntil(boat.passages, (passage) => passage.begins, time) - 1;

/** @param {Sortie} sortie */
export function fixesOf({takeoff, route}) {
  const numbers = replay.routes[route];
  return Array.from({length: numbers.length / 3},
    (_, i) => ({time: takeoff + numbers[3 * i], x: numbers[3 * i + 1], y: numbers[3 * i + 2]}));
}

/**
 * The fixes of the sortie that an aircraft is flying. There are none on the ground.
 * @param {Aircraft} aircraft
 * @param {number} time
 */
export function flightAt({sorties}, time) {
  const sortie = sorties[countUntil(sorties, ({takeoff}) => takeoff, time) - 1];
  const fixes = sortie ? fixesOf(sortie) : [];
  return happened(fixes, time) < fixes.length ? fixes : [];
}

/**
 * @param {(Place & {time: number})[]} fixes  At least two.
 * @param {number} time
 */
export function along(fixes, time) {
  const next = Math.min(Math.max(happened(fixes, time), 1), fixes.length - 1);
  const [from, to] = [fixes[next - 1], fixes[next]];
  const part = to.time > from.time ? Math.min(Math.max((time - from.time) / (to.time - from.time), 0), 1) : 0;
  const [east, north] = [to.x - from.x, to.y - from.y];
  return {x: from.x + part * east, y: from.y + part * north, heading: Math.atan2(east, north) * 180 / Math.PI};
}

/**
 * Where an aircraft is. On a hunt its track stays at one place, and it is shown circling there.
 * @param {(Place & {time: number})[]} fixes  At least two.
 * @param {number} time
 */
export function flying(fixes, time) {
  const next = happened(fixes, time);
  const [from, to] = [fixes[next - 1], fixes[next]];
  if (!from || !to || from.x !== to.x || from.y !== to.y) return along(fixes, time);
  const radius = Math.min(8, 60 * (time - from.time), 60 * (to.time - time));
  const angle = 2 * Math.PI * (time - from.time) / 0.4;
  return {x: from.x + radius * Math.sin(angle), y: from.y + radius * Math.cos(angle), heading: angle * 180 / Math.PI + 90};
}

/** @param {Passage} passage */
function endsOf({begins, ends, track}) {
  return track ? [{time: begins, x: track[0], y: track[1]}, {time: ends, x: track[2], y: track[3]}] : [];
}

/**
 * Nothing unless the agent is flying or in transit.
 * @param {Agent} agent
 * @param {number} time
 * @returns {Position | undefined}
 */
export function positionAt(agent, time) {
  if ('sorties' in agent) {
    const fixes = flightAt(agent, time);
    return fixes.length > 0 ? {...flying(fixes, time), state: 'aircraft'} : undefined;
  }
  const passage = agent.passages[passageAt(agent, time)];
  if (!passage?.track) return undefined;
  return {...along(endsOf(passage), time), state: passage.surfaced ? 'surfaced' : 'submerged'};
}

/**
 * The whole of the sortie or transit that an agent is on.
 * @param {Agent} agent
 * @param {number} time
 * @returns {Place[]}
 */
export function courseAt(agent, time) {
  if ('sorties' in agent) return flightAt(agent, time);
  const {passages} = agent;
  let first = passageAt(agent, time);
  if (passages[first]?.phase === 'sunk') first -= 1;
  if (!passages[first]?.track) return [];
  let end = first;
  while (passages[first - 1]?.phase === passages[end].phase) first -= 1;
  while (passages[end]?.phase === passages[first].phase) end += 1;
  return passages.slice(first, end).flatMap(endsOf);
}
