// All of a visitor's work. It lives in the browser alone, and outlasts a reload.
import {base64Of} from './dom.js';

/**
 * @typedef {{about: string, from: string, set: Record<string, any>, shown?: string}} Change
 *   New values for dotted keys, which hold from a date or, without one, throughout.
 * @typedef {{base: string, start?: string, months?: number, changes: Change[]}} Plan
 *   `base` is a built-in scenario's name, or a key of work.texts.
 * @typedef {{name: string, plan: Plan}} Kept  Its plan has the whole text of its base.
 * @typedef {import('./dom.js').Brief} Brief
 */

export const work = {
  opening: '',
  /** @type {Record<string, string>} */
  texts: {},
  /** @type {Plan[]} */
  history: [],
  at: -1,
  /** @type {Plan | undefined} */
  lastGood: undefined,
  /** @type {Record<string, {brief?: Brief, fault?: string}>} Of the kept plans, by all that decides each. */
  outcomes: {},
  /** @type {{origin: Plan, found: Record<string, any>, brief: Brief} | undefined} By the last search. */
  finding: undefined,
  options: {measure: '', pairs: 200, seed: 1},
  /** From which new changes hold. Without it they hold throughout, and the page shows `firstDay`. */
  day: '',
  firstDay: '',
  squadron: '',
  selected: '',
  tab: 'explore',
  /** @type {{flag: string, value: string}[]} */
  answers: [],
};

const mostSteps = 200;
const gestureMilliseconds = 700;
let storageKey = '';
let gesture = {about: '', time: 0};
/** @type {(() => void)[]} */
const listeners = [];

export const plan = () => work.history[work.at];
/** @param {() => void} listener */
export const onWork = (listener) => listeners.push(listener);

/** Each tab has its own copy, and a new tab starts from the latest. */
export function saveWork() {
  const bases = new Set([...work.history, work.lastGood, work.finding?.origin].map((one) => one?.base));
  work.texts = Object.fromEntries(Object.entries(work.texts).filter(([key]) => bases.has(key)));
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(storageKey, JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}

/** @returns {Kept[]} All tabs share them, so they are read afresh for each change. */
export function keptPlans() {
  try {
    return JSON.parse(localStorage.getItem(`${storageKey}, kept`) ?? '[]');
  } catch {
    return [];
  }
}

/** @param {Kept[]} kept  Throws if the storage is full or turned off. */
export function setKeptPlans(kept) {
  localStorage.setItem(`${storageKey}, kept`, JSON.stringify(kept));
  update();
}

/** @param {Plan} one */
export const withWholeBase = (one) => ({...one, base: work.texts[one.base] ?? one.base});

/** @param {Partial<typeof work>} changed */
export function update(changed = {}) {
  Object.assign(work, changed);
  listeners.forEach((listener) => listener());
}

/**
 * A scenario's text is kept once, however many plans have it.
 * @param {string} base
 */
export function keyOfBase(base) {
  if (!base.startsWith('{')) return base;
  const key =
    Object.keys(work.texts).find((known) => work.texts[known] === base) ??
    `#${crypto.getRandomValues(new Uint32Array(1))}`;
  work.texts[key] = base;
  return key;
}

/**
 * Takes up the saved work. If the server was started on something new, that becomes the next step.
 * @param {string} subject
 * @param {{base?: string, start?: string, months?: number}} opening
 */
export function restoreWork(subject, opening) {
  storageKey = `biscay-workbench-1 ${subject}`;
  try {
    Object.assign(work, JSON.parse(sessionStorage.getItem(storageKey) ?? localStorage.getItem(storageKey) ?? '{}'));
  } catch {
    // A browser may forbid storage. saveWork() then says so.
  }
  if (work.opening === JSON.stringify(opening)) return;
  work.opening = JSON.stringify(opening);
  adopt({...opening, base: keyOfBase(opening.base ?? ''), changes: []});
}

/**
 * @param {Plan} next
 * @param {string} about  Steps about the same thing, in quick succession, are undone as one.
 */
export function adopt(next, about = '') {
  const goesOn = about !== '' && about === gesture.about && Date.now() - gesture.time < gestureMilliseconds;
  gesture = {about, time: Date.now()};
  if (JSON.stringify(next) === JSON.stringify(plan())) return update();
  const history = [...work.history.slice(0, work.at + (goesOn ? 0 : 1)), next].slice(-mostSteps);
  update({history, at: history.length - 1, day: next.base === plan()?.base ? work.day : ''});
}

/** A drag is one step, however long the hand rests. */
export const prolongGesture = () => void (gesture.time = Date.now());
export const endGesture = () => void (gesture.about = '');

/** @param {number} steps */
export function travel(steps) {
  endGesture();
  if (work.history[work.at + steps]) update({at: work.at + steps});
}

/**
 * Each joins an earlier change about the same thing, and ends those that it wholly overrides. One that holds
 * throughout also takes its keys from any that is dated no later than the first day, which would hide it.
 * @param {Change[]} earlier
 * @param {Change[]} changes
 */
export const withChanges = (earlier, changes) =>
  changes.reduce((all, change) => {
    const same = all.find(({about, from}) => about === change.about && from === change.from);
    const others = all
      .filter((other) => other !== same)
      .flatMap((other) => {
        const left = Object.entries(other.set).filter(([key]) => !(key in change.set));
        const wouldHide = !change.from && other.from !== '' && other.from <= work.firstDay;
        if (left.length === 0 && (wouldHide || other.from === change.from)) return [];
        return wouldHide ? {...other, set: Object.fromEntries(left)} : other;
      });
    return [...others, {...change, set: {...same?.set, ...change.set}}];
  }, earlier);

/** @param {Change[]} changes */
export const edit = (...changes) => adopt({...plan(), changes: withChanges(plan().changes, changes)}, changes[0].about);

/**
 * Whatever rests on a new area goes with it.
 * @param {Change} change
 */
export function withdraw(change) {
  const made = Object.keys(change.set).filter((key) => /^areas\.[^.]+$/.test(key));
  /** @param {Change} other */
  const restsOnIt = (other) =>
    Object.entries(other.set).some(([key, value]) =>
      made.some((area) => key.startsWith(`${area}.`) || (key.endsWith('.area') && `areas.${value}` === area)),
    );
  adopt({...plan(), changes: plan().changes.filter((other) => other !== change && !restsOnIt(other))});
}

/** The plan's own values on the chosen day, in the order in which they apply. */
export const valuesInForce = () =>
  plan()
    .changes.filter(({from}) => from <= (work.day || work.firstDay))
    .sort((a, b) => a.from.localeCompare(b.from))
    .flatMap(({set}) => Object.entries(set));

/**
 * What the server needs to know of some plans, which share the first one's scenario and months.
 * @param {{name: string, plan: Plan}[]} plans
 */
export function questionOf(plans = [{name: 'plan', plan: plan()}]) {
  const {base, start, months} = withWholeBase(plans[0].plan);
  return {
    base,
    start,
    months,
    ...work.options,
    plans: plans.map((one) => ({name: one.name, changes: one.plan.changes.map(({from, set}) => ({from, set}))})),
  };
}

/** The plan is after the #, so it goes to no server until the page asks. */
export async function linkToPlan() {
  const text = JSON.stringify({...withWholeBase(plan()), options: work.options});
  const packed = await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream('deflate'))).blob();
  const code = (await base64Of(packed)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `${location.origin}/${location.search}#plan=${code}`;
}

/** @param {string} link */
export async function followLink(link) {
  let linked;
  try {
    const code = link.trim().split('#plan=')[1].replaceAll('-', '+').replaceAll('_', '/');
    const packed = new Blob([Uint8Array.from(atob(code), (c) => c.charCodeAt(0))]);
    const {base, start, months, changes, options} = await new Response(
      packed.stream().pipeThrough(new DecompressionStream('deflate')),
    ).json();
    /** @param {Change} change */
    const tidied = ({about, from, set, shown}) => ({
      about: String(about),
      from: String(from),
      set: {...set},
      shown: shown && String(shown),
    });
    linked = {plan: {base: keyOfBase(base), start, months, changes: changes.map(tidied)}, options};
  } catch {
    throw new Error('That link holds no whole plan. Copy all of it again, from “Take away”.');
  }
  if ((linked.plan.base === '') !== (plan().base === ''))
    throw new Error('That link is from a workbench on another model. Start biscay workbench as it was started then.');
  Object.assign(work.options, linked.options);
  adopt(linked.plan);
}
