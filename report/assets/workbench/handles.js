// Changing the chart, by mouse, finger or keyboard: the selected thing's handles, and drawing a new area.
import {addShape, byId} from '../elements.js';
import {board, pathThrough, placeAt, pointUnder, selectedThing, whenSearched, withinFrame} from './chart.js';
import {button, fill, hint, make, part, quoted, refill, row} from './dom.js';
import {distance, minus, plus} from './geometry.js';
import {areaOf, evenWeights, titleOf} from './shapes.js';
import {edit, endGesture, prolongGesture, update, work} from './work.js';

/**
 * @typedef {import('./geometry.js').Point} Point
 * @typedef {import('./shapes.js').Thing} Thing
 * @typedef {import('./shapes.js').Handle} Handle
 * @typedef {{kind: 'outline' | 'line', points: Point[], pen: Point}} Sketch
 */

/** @type {Record<string, Point>} */
const arrows = {ArrowLeft: {x: -1, y: 0}, ArrowRight: {x: 1, y: 0}, ArrowUp: {x: 0, y: 1}, ArrowDown: {x: 0, y: -1}};
/** @type {Record<string, string>} */
const icons = {
  Move: 'M-8 0H8M0-8V8M-5-3-8 0-5 3M5-3 8 0 5 3M-3-5 0-8 3-5M-3 5 0 8 3 5',
  Turn: 'M5.5 2A6 6 0 1 1 5-3.3M6-7.5V-3H1.5',
  Resize: 'M-5-5 5 5M-5 0V-5H0M5 0V5H0',
  Pen: 'M-7 0H7M0-7V7',
};

/** @type {Sketch | undefined} */
let sketch;
let lastHandle = '';

/** @type {(thing: Thing, set: import('./shapes.js').Values) => void} A route cannot change on a date. */
const reshape = (thing, set) =>
  edit({about: `${titleOf(thing)} changed`, from: thing.kind === 'route' ? '' : work.day, set});
const middleOfChart = () => ({x: board.frame.x + board.frame.width / 2, y: -board.frame.y - board.frame.height / 2});

/** @param {KeyboardEvent} event  An arrow is a hundredth of the chart, or with Shift a twentieth. */
function stepOf({key, shiftKey}) {
  const miles = board.frame.width / (shiftKey ? 20 : 100);
  return key in arrows ? {x: arrows[key].x * miles, y: arrows[key].y * miles} : undefined;
}

/** @type {(squadron: string, area: string) => import('./work.js').Change} */
export const assignment = (squadron, area) => ({
  about: `Area searched (${squadron})`,
  shown: area,
  from: work.day,
  set: {[`squadrons.${squadron}.area`]: area, ...evenWeights(board.places, [squadron])},
});

/** @param {object} shape  The chosen squadron is sent there, since an area that nobody searches changes nothing. */
function addArea(shape) {
  let number = 1;
  while (`new-${number}` in board.places.areas) ++number;
  const name = `new-${number}`;
  const cell = board.places.search_area.cell_nm ?? Math.round(board.frame.width / 15);
  sketch = undefined;
  work.selected = `areas.${name}`;
  endGesture();
  edit(
    {about: `New area ${quoted(name)}`, from: '', set: {[work.selected]: {...shape, cell_nm: cell}}},
    assignment(work.squadron, name),
  );
  focusHandle('Move');
}

/** @param {string} name */
const focusHandle = (name) =>
  [...part('handles').querySelectorAll('button')].find((one) => one.name === name)?.focus({preventScroll: true});

/** @param {Point} point */
function addToSketch(point) {
  if (!sketch) return;
  const last = sketch.points.at(-1);
  if (!last || distance(last, point) > board.frame.width / 200) sketch.points.push(point);
  sketch.pen = point;
  update();
}

/** @param {Sketch | undefined} next */
function setSketch(next) {
  sketch = next;
  update({selected: ''});
  focusHandle('Pen');
}

/** @type {(start: PointerEvent, handle: Handle, moved: (to: Point) => void) => void} */
function drag(start, handle, moved) {
  const grip = minus(handle.at, pointUnder(start));
  const ended = new AbortController();
  let hasMoved = false;
  endGesture();
  addEventListener(
    'pointermove',
    (event) => {
      if (event.pointerId !== start.pointerId) return;
      hasMoved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > 3;
      prolongGesture();
      if (hasMoved) moved(withinFrame(plus(pointUnder(event), grip)));
    },
    {signal: ended.signal},
  );
  for (const end of ['pointerup', 'pointercancel'])
    addEventListener(end, () => (ended.abort(), endGesture()), {signal: ended.signal});
}

/** @type {(thing: Thing, handle: Handle) => void} */
function removePoint(thing, handle) {
  if (handle.remove) reshape(thing, handle.remove());
  if (!part('handles').contains(document.activeElement))
    part('handles').querySelector('button')?.focus({preventScroll: true});
}

/**
 * A handle's button outlives each drawing, so that it keeps the focus and the finger.
 * @param {Handle[]} handles
 * @param {string} owner
 * @param {(handle: Handle, to: Point) => void} moved
 */
function drawHandles(handles, owner, moved) {
  const known = new Map([...part('handles').querySelectorAll('button')].map((one) => [one.name, one]));
  const elements = handles.map((handle) => {
    const element =
      known.get(handle.name) ?? part('handles').appendChild(make('button', {className: 'handle', name: handle.name}));
    known.delete(handle.name);
    if (handle.name in icons && !element.firstChild)
      addShape(addShape(element, 'svg', {viewBox: '-12 -12 24 24'}), 'path', {d: icons[handle.name]});
    const {lat, lon} = board.projection.unproject(handle.at);
    element.title = handle.name;
    element.setAttribute(
      'aria-label',
      `${handle.name}: ${owner}, at latitude ${lat.toFixed(2)} and longitude ${lon.toFixed(2)}`,
    );
    element.onpointerdown = (event) => drag(event, handle, (to) => moved(handle, to));
    element.onfocus = () => ((lastHandle = handle.name), drawChosen());
    element.onkeydown = (event) => {
      const [step, thing] = [stepOf(event), selectedThing()];
      if (step) moved(handle, handle.step?.(step) ?? withinFrame(plus(handle.at, step)));
      else if (thing && ['Delete', 'Backspace'].includes(event.key)) removePoint(thing, handle);
      else if (sketch && ['Enter', ' '].includes(event.key)) addToSketch(sketch.pen);
      else return;
      event.preventDefault();
    };
    placeAt(element, handle.at);
    return element;
  });
  for (const stale of known.values()) stale.remove();
  return elements;
}

/** @param {Thing} area */
function searchersOf(area) {
  return row(
    'Send here:',
    ...Object.entries(board.places.squadrons).map(([name, squadron]) => {
      const isHere = areaOf(squadron) === area.name;
      return button(name + (isHere ? ' ✓' : ''), () => ((work.squadron = name), edit(assignment(name, area.name))), {
        className: `small${isHere ? ' main' : ''}`,
        name: `send ${name}`,
        title: `Send ${name} here`,
      });
    }),
  );
}

/** @param {Thing} thing */
function toolsOf(thing) {
  const handle = thing.handles.find(({name, remove}) => name === lastHandle && remove);
  const {addPoint, squadrons = []} = thing;
  const ownBase = () => {
    const key = `squadrons.${work.squadron}.base`;
    const {lat, lon} = board.projection.unproject(withinFrame(plus(thing.tag, {x: -board.frame.width / 15, y: 0})));
    work.selected = key;
    edit({
      about: `Own base (${work.squadron})`,
      from: work.day,
      set: {[`${key}.lat`]: lat, [`${key}.lon`]: lon, [`${key}.name`]: work.squadron},
    });
  };
  return [
    addPoint && button('Add a point', () => reshape(thing, addPoint()), {className: 'small', name: 'add'}),
    handle &&
      button(`Remove ${handle.name.toLowerCase()}`, () => removePoint(thing, handle), {
        className: 'small',
        name: 'remove',
      }),
    squadrons.length > 1 &&
      squadrons.includes(work.squadron) &&
      button(`Give ${quoted(work.squadron)} its own`, ownBase, {className: 'small', name: 'own'}),
  ];
}

/** What is selected or being drawn, and what can be done with it. */
function drawChosen() {
  const thing = selectedThing();
  const focused = part('chosen').contains(document.activeElement) && document.activeElement?.getAttribute('name');
  if (sketch) {
    const {kind, points} = sketch;
    const finish = () => addArea({[kind]: points.map((point) => board.projection.unproject(point))});
    refill(
      part('chosen'),
      row(
        make('strong', {}, `Drawing ${kind === 'line' ? 'a line' : 'an outline'} for ${quoted(work.squadron)}`),
        button('Finish', finish, {className: 'small main', disabled: points.length < (kind === 'line' ? 2 : 3)}),
        button('Cancel', () => setSketch(undefined), {className: 'small'}),
      ),
      hint(
        `Click or tap each point in turn, or move the pen with the arrow keys and press Enter. Points so far: ${points.length}.`,
      ),
    );
  } else if (thing) {
    const about = {
      area: whenSearched(thing.name),
      route: 'from the ports to the gate',
      base: thing.squadrons?.join(', '),
    }[thing.kind];
    refill(
      part('chosen'),
      row(make('span', {}, make('strong', {}, titleOf(thing)), `: ${about}`), ...toolsOf(thing)),
      thing.kind === 'area' && searchersOf(thing),
      hint('Drag a handle, or reach it with Tab and use the arrow keys.'),
    );
  } else {
    refill(
      part('chosen'),
      make(
        'p',
        {},
        make('strong', {}, 'Try it: '),
        'choose an area by its name, and drag it to where the routes gather. The answer follows your hand.',
      ),
    );
  }
  [...part('chosen').querySelectorAll('button')]
    .find(({name}) => focused && name === focused)
    ?.focus({preventScroll: true});
}

export function drawTools() {
  if (!board.view) return;
  const thing = selectedThing();
  const drawn = byId('layer-sketch', SVGGElement);
  fill(drawn);
  board.element.classList.toggle('drawing', Boolean(sketch));
  if (sketch) {
    const drawing = sketch;
    addShape(drawn, 'path', {class: 'sketch', d: pathThrough([...drawing.points, drawing.pen])});
    drawHandles(
      [{name: 'Pen', at: drawing.pen, move: () => ({})}],
      'press Enter to add a point',
      (_, to) => ((drawing.pen = to), update()),
    );
  } else {
    drawHandles(
      thing?.handles ?? [],
      thing ? titleOf(thing) : '',
      (handle, to) => thing && reshape(thing, handle.move(to)),
    );
  }
  drawChosen();
}

export function startChart() {
  const chooser = byId('thing', HTMLSelectElement);
  chooser.onchange = () => ((sketch = undefined), update({selected: chooser.value}));
  part('new-box').onclick = () =>
    addArea({centre: board.projection.unproject(board.busiest ?? middleOfChart()), columns: 2, rows: 3});
  for (const kind of /** @type {const} */ (['outline', 'line']))
    part(`draw-${kind}`).onclick = () => setSketch({kind, points: [], pen: middleOfChart()});
  part('map').onkeydown = ({key}) => void (key === 'Escape' && setSketch(undefined));

  /** @param {Event} event */
  const thingAt = ({target}) =>
    board.things.find(
      ({id}) => id === /** @type {Element} */ (target).closest('[data-thing]')?.getAttribute('data-thing'),
    );
  // A finger on the chart scrolls the page, so it only selects, and then drags a handle.
  board.element.onpointerdown = (event) => {
    const thing = thingAt(event);
    if (!thing || event.pointerType === 'touch' || event.button !== 0) return;
    update({selected: thing.id});
    const handle = thing.handles.find(({name}) => name === 'Move');
    if (handle) drag(event, handle, (to) => reshape(thing, handle.move(to)));
  };
  board.element.onclick = (event) => {
    const thing = thingAt(event);
    if (sketch && event.detail > 0) addToSketch(withinFrame(pointUnder(event)));
    else if (thing) update({selected: thing.id});
  };
}
