// Ties the parts together: every change of the work is drawn at once, and asked of the server a moment later.
import {byId, setText} from '../elements.js';
import {drawAnswer, forgetScales} from './answer.js';
import {drawChart, drawSightings, takeChart} from './chart.js';
import {closeDialog, fill, make, part, setOptions, showDialog} from './dom.js';
import {inDialog, offerFiles, offerOpening, showReplay} from './files.js';
import {drawTools, startChart} from './handles.js';
import {askToKeep, drawKept} from './kept.js';
import {drawFinding, offerSearch} from './search.js';
import {ask, askOnce, stopAsking, waitingWords, watchServer} from './server.js';
import {drawSettings} from './settings.js';
import {startValidation, validate} from './validate.js';
import {followLink, onWork, plan, questionOf, restoreWork, saveWork, travel, update, work} from './work.js';

const pauseMilliseconds = 60;
/** @type {Record<string, string>} */
const nextWords = {pairs: 'More are coming…', doubt: 'Weighing the model’s doubt…', replies: 'Trying the replies…'};

const {about} = await askOnce('about', {});
/** @type {import('./settings.js').View | undefined} Of the last good plan. */
let view;
let refusal = '';
let asked = '';
/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;

function draw() {
  for (const tab of ['explore', 'validate']) {
    part(tab).hidden = tab !== work.tab;
    part(`tab-${tab}`).ariaPressed = String(tab === work.tab);
  }
  part('plan-tools').hidden = work.tab !== 'explore';
  byId('undo', HTMLButtonElement).disabled = work.at === 0;
  byId('redo', HTMLButtonElement).disabled = work.at === work.history.length - 1;
  byId('pairs', HTMLSelectElement).value = String(work.options.pairs);
  if (document.activeElement !== part('seed')) byId('seed', HTMLInputElement).value = String(work.options.seed);
  drawKept(about.most_plans);
  if (!view) return;
  setText('name', work.tab === 'explore' ? view.name : 'Validation');
  drawSettings(view, refusal);
  drawChart(view.words?.evaders ?? '');
  drawTools();
}

/** @param {string} why  Empty while a new answer is on its way. */
function markOld(why) {
  const hasAnswer = part('answer').hasChildNodes();
  part('answer').classList.add('old');
  part('old').hidden = !why;
  fill(part('old'), make('strong', {}, hasAnswer ? 'This answer is old. ' : 'There is no answer. '), why);
  Object.assign(
    part('glance'),
    why ? {className: 'caution', textContent: part('old').textContent} : {className: 'plain'},
  );
}

/** @param {import('./dom.js').Brief} brief */
function drawMeasures({rows}) {
  const measures = rows
    .map(([{key, text}]) => [key, text])
    .filter(([key]) => about.measures.includes(key))
    .sort();
  setOptions(byId('measure', HTMLSelectElement), measures, rows[0][0].key);
}

/** @param {import('./work.js').Plan} shown */
const answerFor = (shown) =>
  ask('answer', {...questionOf([{name: 'plan', plan: shown}]), day: work.day}, (event) => {
    const isPresent = shown === plan() || JSON.stringify(shown) === JSON.stringify(plan());
    if (event.view) {
      view = event.view;
      if (isPresent) [refusal, work.lastGood] = ['', shown];
      work.firstDay = view?.months ? `${view.months[0]}-01` : '';
      if (view?.chart) takeChart(view.chart);
      forgetScales();
      draw();
    }
    if (event.sightings) drawSightings(event.sightings);
    if (event.waiting !== undefined)
      setText('working', `${part('working').dataset.extent ?? ''} ${waitingWords(event.waiting)}`);
    if (!event.answer) return;
    drawAnswer(event.answer, shown.changes.length > 0, view?.warnings ?? []);
    drawMeasures(event.answer);
    if (!isPresent) return markOld(refusal);
    part('answer').classList.remove('old');
    part('old').hidden = true;
    Object.assign(part('working').dataset, {extent: `${event.answer.extent}.`, next: event.next});
    setText('working', `${event.answer.extent}. ${nextWords[event.next] ?? ''}`);
  });

async function seekAnswer() {
  if (!saveWork())
    showDialog(
      'Your work cannot be saved',
      'This browser’s storage is full or turned off, so a reload would lose it. Use “Take away” first.',
    );
  try {
    await answerFor(plan());
  } catch (error) {
    const {message} = /** @type {Error} */ (error);
    // A plan that has had an answer is not at fault, and that answer stands as far as it got.
    const isUnfinished = !part('answer').classList.contains('old');
    setText('working', isUnfinished ? `${part('working').dataset.extent} It could not be finished. ${message}` : '');
    part('working').dataset.next = 'stopped';
    if (isUnfinished) return;
    markOld(message.replace(/^Your plan: /gm, ''));
    if (!part('gone').hidden) return;
    refusal = message;
    draw();
    // After a reload there is nothing to show the fault on, until the last good plan is back.
    if (!view) answerFor(work.lastGood ?? {...plan(), changes: []}).catch(() => {});
  }
}

function follow() {
  if (!about.measures.includes(work.options.measure)) work.options.measure = '';
  draw();
  const wanted = JSON.stringify([plan(), work.options, work.day]);
  if (wanted === asked) return;
  asked = wanted;
  stopAsking('answer');
  markOld('');
  Object.assign(part('working').dataset, {extent: '', next: 'first'});
  setText('working', 'Working…');
  clearTimeout(pause);
  pause = setTimeout(seekAnswer, pauseMilliseconds);
}

async function followAddress() {
  if (!location.hash.startsWith('#plan=')) return;
  const link = location.href;
  history.replaceState(null, '', location.pathname + location.search);
  work.tab = 'explore';
  await followLink(link).catch((error) => (showDialog('The link'), inDialog(() => Promise.reject(error))));
}

/** @type {(id: 'measure' | 'pairs' | 'seed', read: (value: string) => unknown) => void} */
function bindOption(id, read) {
  const control = /** @type {HTMLInputElement} */ (part(id));
  control.onchange = () => update({options: {...work.options, [id]: read(control.value)}});
}

function bindControls() {
  const actions = {
    'tab-explore': () => update({tab: 'explore'}),
    'tab-validate': () => update({tab: 'validate'}),
    'undo': () => travel(-1),
    'redo': () => travel(1),
    'open': () => offerOpening(about.built_in),
    'take': () => offerFiles(Boolean(about.model)),
    'search': () => offerSearch(view?.words, work.options.measure || about.measures[0]),
    'keep': askToKeep,
    'watch': () => showReplay(),
    'close': closeDialog,
  };
  for (const [id, action] of Object.entries(actions)) part(id).onclick = action;
  bindOption('measure', String);
  bindOption('pairs', Number);
  bindOption('seed', (text) => Math.min(1e9, Math.abs(Math.round(Number(text)))));
  part('dialog').onclose = () => {
    if (byId('dialog', HTMLDialogElement).open) return;
    ['report', 'replay', 'files', 'open'].forEach(stopAsking);
    fill(part('dialog-body'));
  };
  addEventListener('keydown', (event) => {
    const isTyping = event.target instanceof HTMLInputElement && !['range', 'checkbox'].includes(event.target.type);
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key) || isTyping || work.tab !== 'explore') return;
    event.preventDefault();
    travel(key === 'y' || event.shiftKey ? 1 : -1);
  });
  for (const kind of ['resize', 'storage']) addEventListener(kind, draw);
  addEventListener('pagehide', saveWork);
  addEventListener('hashchange', followAddress);
}

document.body.classList.toggle('is-model', Boolean(about.model));
restoreWork(about.model ?? '', about.opening);
await followAddress();
bindControls();
startChart();
drawFinding();
startValidation(about.questions);
watchServer(() => ((asked = ''), follow(), validate()));
onWork(follow);
document.body.inert = false;
follow();
