// The campaign in words.
import {contacts, dayAt, firstMidnight, fixesOf, flightAt, horizon, hunts, huntsAt, passageAt, replay, sunAt} from './campaign.js';

/**
 * @typedef {import('./campaign.js').Agent} Agent
 * @typedef {import('./campaign.js').Contact} Contact
 * @typedef {{time: number, words: string, kind: string}} Entry
 */

const dateFormat = new Intl.DateTimeFormat('en-GB', {day: 'numeric', month: 'long', year: 'numeric', timeZone: 'UTC'});
const hasOneSquadron = replay.aircraft.every(({squadron}) => squadron === replay.aircraft[0].squadron);

const ownWords = replay.about?.scenario?.words;
const searcher = ownWords?.searcher ?? {one: 'aircraft', many: 'aircraft'};
const evader = ownWords?.evader.one ?? 'boat';
const success = ownWords?.kill.one ?? 'kill';
const sunk = success === 'kill' ? 'sunk' : 'stopped';
/** @param {string} words */
const capital = (words) => words.charAt(0).toUpperCase() + words.slice(1);

/** What the scenario calls things, to begin a label with. */
export const titles = {
  searcher: capital(searcher.one), evader: capital(evader), kill: capital(success),
};
export const invitation = `Click any ${evader} or ${searcher.one} for its history.`;
export const anyDives = replay.boats.some(({passages}) => passages.some(({track, surfaced}) => track && !surfaced));

/** @param {number} time */
export const dateAt = (time) => new Date(firstMidnight + Math.floor(time * 3600) * 1000);

/** @param {number} time */
export const timeText = (time) => `${dateFormat.format(dateAt(time))}, ${dateAt(time).toISOString().slice(11, 16)}`;

/** @param {number} time */
export const monthText = (time) => dateFormat.format(dateAt(time)).split(' ')[1];

/**
 * @param {string} squadron
 * @param {number} number
 */
const aircraftText = (squadron, number) => `${searcher.one} ${number}${hasOneSquadron ? '' : ` of ${squadron}`}`;

/** @param {Agent} agent */
export function nameOf(agent) {
  return 'sorties' in agent
    ? `${titles.searcher} ${agent.number}, ${agent.squadron}`
    : `${titles.evader} ${agent.number}, ${agent.home_port}`;
}

/** @param {number} time */
export function conditionsText(time) {
  const {weather, moon} = dayAt(time);
  const orders = (replay.orders ?? []).filter(({begins, ends}) => begins <= time && time < ends);
  return [
    'GMT', sunAt(time).height > horizon ? 'day' : 'night', `${weather} weather`,
    ...(moon === undefined ? [] : [`moon ${Math.round(100 * moon)}% lit`]),
    ...orders.map(({name}) => `order "${name}" in force`),
  ].join(' · ');
}

/**
 * @param {Contact} contact
 * @returns {Entry}
 */
function contactEntry({time, kind, boat, squadron, aircraft, sensor, attackers}) {
  const others = attackers ? ` and ${attackers - 1} more` : '';
  const plane = aircraftText(squadron, aircraft) + others;
  const hunt = kind === 'call' ? hunts.find((one) => one.boat === boat && one.begins === time) : undefined;
  /** @type {Record<string, string>} */
  const deeds = {
    sighting: `is sighted by ${plane} (${sensor})`,
    attack: `is attacked by ${plane}`,
    kill: `is ${sunk} by ${plane}`,
    dive: `dives from ${plane}`,
    stays_up: `${anyDives ? 'stays up against' : 'is aware of'} ${plane}`,
    call: `is ${hunt?.shadowing ? 'shadowed' : 'hunted'} by ${hunt?.aircraft.length} ${searcher.many}, at the call of ${plane}`,
    damage: `is damaged by ${plane}`,
    aircraft_lost: `shoots down ${plane}`,
  };
  return {time, kind, words: `${titles.evader} ${boat} ${deeds[kind]}`};
}

/**
 * @param {string} phase
 * @param {string} port
 */
function phaseText(phase, port) {
  /** @type {Record<string, string>} */
  const phases = {
    in_port: `In port at ${port}`,
    outbound: `Outbound from ${port}`,
    on_patrol: 'On patrol',
    inbound: `Inbound for ${port}`,
    sunk: `${capital(sunk)} in transit`,
    lost: 'Lost on patrol',
  };
  return phases[phase];
}

/**
 * @param {import('./campaign.js').Aircraft} aircraft
 * @param {number} time
 */
function flightText(aircraft, time) {
  if (flightAt(aircraft, time).length === 0) {
    const last = aircraft.sorties.filter(({takeoff}) => takeoff <= time).at(-1);
    return last?.lost ? 'Shot down' : 'On the ground';
  }
  const hunt = huntsAt(time).find((one) =>
    one.aircraft.some(({squadron, number}) => squadron === aircraft.squadron && number === aircraft.number));
  return hunt ? `Hunting ${evader} ${hunt.boat}` : 'Flying';
}

/**
 * @param {Agent} agent
 * @param {number} time
 */
export function statusText(agent, time) {
  if ('sorties' in agent) return flightText(agent, time);
  const passage = agent.passages[passageAt(agent, time)];
  if (!passage) return 'Not yet on the chart';
  const depth = passage.surfaced ? ', surfaced' : ', submerged';
  return phaseText(passage.phase, agent.home_port) + (passage.track && anyDives ? depth : '');
}

/**
 * @param {Agent} agent
 * @returns {Entry[]}
 */
function movementsOf(agent) {
  if ('sorties' in agent) {
    return agent.sorties.map((sortie) => {
      const hours = (fixesOf(sortie).at(-1)?.time ?? 0) - sortie.takeoff;
      return {time: Math.max(sortie.takeoff, 0), kind: 'movement', words: `Flies a sortie of ${hours.toFixed(1)} hours`};
    });
  }
  return agent.passages
    .filter(({phase}, i) => phase !== agent.passages[i - 1]?.phase && phase !== 'sunk')
    .map(({begins, phase}) => ({time: Math.max(begins, 0), kind: 'movement', words: phaseText(phase, agent.home_port)}));
}

/**
 * In order of time. With no agent, it is every sighting, and every boat or aircraft that is hit.
 * @param {Agent | undefined} agent
 */
export function historyOf(agent) {
  /** @param {Contact} contact */
  const involves = ({boat, squadron, aircraft}) =>
    agent && ('sorties' in agent ? squadron === agent.squadron && aircraft === agent.number : boat === agent.number);
  const entries = agent
    ? [...movementsOf(agent), ...replay.events.filter(involves).map(contactEntry)]
    : [...contacts.sightings, ...contacts.aircraft_lost, ...contacts.damaged, ...contacts.kills].map(contactEntry);
  return entries.sort((a, b) => a.time - b.time);
}
