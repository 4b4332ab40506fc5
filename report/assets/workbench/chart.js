// Draws the plan on the replay's chart. SVG's y points south, and the campaign's north.
import {addShape, byId} from '../elements.js';
import {button, capitalised, fill, make, part, periodName, refill, setOptions} from './dom.js';
import {Projection} from './geometry.js';
import {areaOf, thingsIn, titleOf} from './shapes.js';
import {update, valuesInForce, work} from './work.js';

/**
 * @typedef {import('./geometry.js').Point} Point
 * @typedef {import('./shapes.js').Thing} Thing
 * @typedef {{middle: number[], shape: number[][], day?: number, night?: number}} GridCell
 * @typedef {{markup: string, centre: import('./geometry.js').LatLon, places: import('./shapes.js').Places,
 *   searched: {name: string, from: string, through: string}[], cells: Record<string, GridCell[]>}} ChartView
 * @typedef {{square_nm: number, squares: number[][]}} Sightings
 */

export const board = {
  element: make('div', {className: 'board'}),
  /** @type {ChartView | undefined} The server's, of the last good plan. */
  view: undefined,
  /** @type {import('./shapes.js').Places} The same under the newest edits, so that a drag needs no answer. */
  places: {search_area: {}, areas: {}, routes: {}, ports: {}, squadrons: {}},
  projection: new Projection({lat: 0, lon: 0}),
  /** @type {Thing[]} */
  things: [],
  frame: {x: 0, y: 0, width: 1, height: 1},
  /** @type {Point | undefined} The middle of the sightings. */
  busiest: undefined,
};

/** @param {string} id */
const layer = (id) => byId(`layer-${id}`, SVGGElement);
/** @param {Point[]} points */
export const pathThrough = (points) => points.map(({x, y}, i) => `${i === 0 ? 'M' : 'L'}${x} ${-y}`).join('');
export const selectedThing = () => board.things.find(({id}) => id === work.selected);

/** @param {Point} point */
export function withinFrame({x, y}) {
  const {frame} = board;
  return {
    x: Math.min(Math.max(x, frame.x), frame.x + frame.width),
    y: -Math.min(Math.max(-y, frame.y), frame.y + frame.height),
  };
}

/** @type {(element: HTMLElement, point: Point) => void} */
export function placeAt(element, point) {
  const [{x, y}, {frame}] = [withinFrame(point), board];
  Object.assign(element.style, {
    left: `${(100 * (x - frame.x)) / frame.width}%`,
    top: `${(100 * (-y - frame.y)) / frame.height}%`,
  });
}

/** @param {MouseEvent} event */
export function pointUnder({clientX, clientY}) {
  const [box, {frame}] = [board.element.getBoundingClientRect(), board];
  return {
    x: frame.x + (frame.width * (clientX - box.x)) / box.width,
    y: -frame.y - (frame.height * (clientY - box.y)) / box.height,
  };
}

/** @param {ChartView} view */
export function takeChart(view) {
  const isNew = view.markup !== board.view?.markup;
  Object.assign(board, {view, projection: new Projection(view.centre)});
  if (!isNew) return;
  // The program wrote this markup, and escaped every name in it.
  fill(part('chart'), ...new DOMParser().parseFromString(view.markup, 'text/html').body.children);
  const stage = byId('stage', SVGSVGElement);
  const picture = /** @type {SVGSVGElement} */ (stage.parentNode);
  picture.replaceWith(board.element);
  fill(board.element, picture, make('div', {id: 'tags'}), make('div', {id: 'handles'}));
  for (const id of ['found', 'things', 'cells', 'sketch']) addShape(stage, 'g', {id: `layer-${id}`});
  board.frame = stage.viewBox.baseVal;
}

/** @param {Sightings} sightings */
export function drawSightings({square_nm: side, squares}) {
  const most = Math.max(...squares.map(([, , count]) => count));
  /** @param {(square: number[]) => number} of */
  const total = (of) => squares.reduce((sum, square) => sum + of(square) * square[2] ** 2, 0);
  board.busiest =
    squares.length > 0 ? {x: total(([x]) => x) / total(() => 1), y: total(([, y]) => y) / total(() => 1)} : undefined;
  fill(layer('found'));
  for (const [x, y, count] of squares)
    addShape(layer('found'), 'circle', {class: 'found', cx: x, cy: -y, r: 0.65 * side * Math.sqrt(count / most)});
}

/** @param {ChartView} view */
function editedPlaces(view) {
  const places = structuredClone(view.places);
  for (const [key, value] of valuesInForce()) {
    const names = key.split('.');
    const last = names.pop() ?? '';
    const holder = names.reduce(
      (/** @type {any} */ within, name) => (within && Object.hasOwn(within, name) ? within[name] : undefined),
      places,
    );
    // A value that is not of its kind is for the server to refuse.
    const isAlike = holder?.[last] === undefined || holder[last] === null || typeof holder[last] === typeof value;
    if (holder instanceof Object && names.length > 0 && isAlike) holder[last] = structuredClone(value);
  }
  return places;
}

/** @param {string} area */
export function whenSearched(area) {
  const spells = board.view?.searched.filter(({name}) => name === area) ?? [];
  if (spells.length === 0) return 'not searched';
  return `searched ${periodName(spells[0].from)} to ${periodName(spells[spells.length - 1].through)}`;
}

/** @param {Thing} thing */
const isSearched = ({name}) => board.view?.searched.some((spell) => spell.name === name);

/** @param {Thing} thing */
function drawThing(thing) {
  const d = thing.lines.map(pathThrough).join('') + (thing.isClosed ? 'z' : '');
  const classes = [
    thing.kind === 'base' ? 'airfield' : thing.kind,
    !thing.isClosed && 'open',
    !isSearched(thing) && 'idle',
    thing.id === work.selected && 'selected',
  ];
  const group = addShape(layer('things'), 'g', {'data-thing': thing.id});
  addShape(group, 'path', {class: 'lane', d: (thing.lanes ?? []).map(pathThrough).join('')});
  addShape(group, 'path', {class: classes.filter(Boolean).join(' '), d});
  addShape(group, 'path', {class: 'grip', d});
}

/** The chosen squadron's cells. A disc's area is a cell's share of the sorties, and a ring's that of the night's. */
function drawCells() {
  const own = board.view?.cells[work.squadron] ?? [];
  const isOfInterest =
    own.some(({day, night}) => day || night) || selectedThing()?.name === areaOf(board.places.squadrons[work.squadron]);
  const cells = isOfInterest ? own : [];
  /** @param {number[]} pair */
  const point = ([x, y]) => ({x, y});
  fill(layer('cells'));
  addShape(layer('cells'), 'path', {
    class: 'cells',
    d: cells.map(({shape}) => `${pathThrough(shape.map(point))}z`).join(''),
  });
  for (const light of /** @type {const} */ (['day', 'night'])) {
    const most = Math.max(...cells.map((cell) => cell[light] ?? 0));
    for (const {
      middle: [x, y],
      [light]: weight,
    } of cells) {
      if (weight)
        addShape(layer('cells'), 'circle', {
          class: `weight ${light}`,
          cx: x,
          cy: -y,
          r: (board.frame.width / 45) * Math.sqrt(weight / most),
        });
    }
  }
  return cells;
}

/**
 * Each name slips down until it is clear of the others, and of the chart's right edge.
 * @param {Thing[]} things
 */
function drawTags(things) {
  const buttons = things.map((thing) =>
    button(thing.name, () => update({selected: thing.id}), {
      className: `tag of-${thing.kind}${thing.id === work.selected ? ' selected' : ''}`,
      tabIndex: -1,
      title: titleOf(thing),
    }),
  );
  refill(part('tags'), ...buttons);
  const tags = [...part('tags').querySelectorAll('button')];
  tags.forEach((tag, i) => {
    tag.style.translate = '';
    placeAt(tag, things[i].tag);
  });
  const edge = board.element.getBoundingClientRect().right;
  /** @type {DOMRect[]} */
  const taken = [];
  tags
    .map((tag) => tag.getBoundingClientRect())
    .forEach((box, i) => {
      const [left, top] = [box.x, box.y];
      box.x = Math.min(left + (things[i].kind === 'base' ? 9 : 3), edge - box.width);
      box.y += things[i].kind === 'area' ? 3 : -box.height;
      while (
        taken.some(
          (other) =>
            box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom,
        )
      )
        box.y += 2;
      taken.push(box);
      tags[i].style.translate = `${box.x - left}px ${box.y - top}px`;
    });
}

/** @type {(evaders: string, cells: GridCell[]) => void} */
function drawChartKey(evaders, cells) {
  const keys = [
    ['found', `Where ${evaders} are sighted`],
    ['area', 'Search area'],
    ['route', `${capitalised(evaders)}’ route`],
    ['airfield', 'Base'],
    ...(cells.some(({day}) => day) ? [['weight', 'Share of sorties']] : []),
    ...(cells.some(({night}) => night) ? [['weight night', 'Share of night sorties']] : []),
  ];
  /** @type {Record<string, string>} */
  const samples = {area: 'M-7-5h14v10h-14z', route: 'M-8 0h16', airfield: 'M0 0h0'};
  fill(
    part('chart-key'),
    ...keys.map(([kind, words]) => {
      const item = make('li');
      const sample = addShape(item, 'svg', {'width': 18, 'viewBox': '-9 -7 18 14', 'aria-hidden': 'true'});
      addShape(sample, kind in samples ? 'path' : 'circle', {
        class: kind,
        ...(kind in samples ? {d: samples[kind]} : {r: 5}),
      });
      item.append(words);
      return item;
    }),
  );
}

/** @param {string} evaders */
export function drawChart(evaders) {
  if (!board.view) return;
  board.places = editedPlaces(board.view);
  board.things = thingsIn(
    board.places,
    board.projection,
    (board.frame.width * 24) / Math.max(300, board.element.clientWidth),
  );
  const flown = Object.values(board.places.squadrons).map(areaOf);
  const shown = board.things.filter(
    (thing) => thing.kind !== 'area' || thing.id === work.selected || isSearched(thing) || flown.includes(thing.name),
  );
  /** @param {Thing} thing  Whatever is selected lies over the other areas, and is the one that a drag takes. */
  const height = (thing) => (thing.kind !== 'area' ? 2 : Number(thing.id === work.selected));
  fill(layer('things'));
  [...shown].sort((a, b) => height(a) - height(b)).forEach(drawThing);
  drawTags(shown);
  drawChartKey(evaders, drawCells());
  setOptions(
    byId('thing', HTMLSelectElement),
    [['', 'Choose what to move…'], ...board.things.map((thing) => [thing.id, titleOf(thing)])],
    selectedThing()?.id ?? '',
  );
}
