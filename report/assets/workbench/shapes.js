// The things on the chart, and the settings that each of their handles changes.
import {quoted} from './dom.js';
import {bearing, boundsOf, distance, midway, minus, plus, turned} from './geometry.js';

/**
 * @typedef {import('./geometry.js').Point} Point
 * @typedef {import('./geometry.js').LatLon} LatLon
 * @typedef {import('./geometry.js').Projection} Projection
 * @typedef {Record<string, any>} Values  By dotted key.
 * @typedef {{search_area: any, areas: Values, routes: Values, ports: Record<string, LatLon>, squadrons: Values}} Places
 *
 * @typedef {object} Handle
 * @property {string} name
 * @property {Point} at
 * @property {(to: Point) => Values} move
 * @property {(arrow: Point) => Point} [step]  Where an arrow key takes it, if not simply that way.
 * @property {() => Values} [remove]
 *
 * @typedef {object} Thing
 * @property {string} id
 * @property {'area' | 'route' | 'base'} kind
 * @property {string} name
 * @property {Point[][]} lines
 * @property {Point} tag  Where its name goes.
 * @property {Handle[]} handles
 * @property {boolean} [isClosed]
 * @property {Point[][]} [lanes]  Drawn faintly.
 * @property {() => Values} [addPoint]
 * @property {string[]} [squadrons]  That fly from a base.
 */

const turnStep = 5;

/** @param {string} name */
export const keyOfArea = (name) => (name === 'search_area' ? name : `areas.${name}`);
/** @param {any} squadron */
export const areaOf = (squadron) => squadron.area ?? 'search_area';

/**
 * Weights belong to the cells of one area, so they go when those change.
 * @param {Places} places
 * @param {string[]} squadrons
 * @returns {Values}
 */
export const evenWeights = (places, squadrons) =>
  Object.fromEntries(
    squadrons.flatMap((name) =>
      ['cell_weights', 'night_cell_weights']
        .filter((key) => places.squadrons[name][key]?.length > 0)
        .map((key) => [`squadrons.${name}.${key}`, []]),
    ),
  );

/** @type {(places: Places, area: string) => Values} */
export const evenWeightsOver = (places, area) =>
  evenWeights(
    places,
    Object.keys(places.squadrons).filter((name) => areaOf(places.squadrons[name]) === area),
  );

/** @type {(key: string, place: LatLon) => Values} */
const placeValues = (key, {lat, lon}) => ({[`${key}.lat`]: lat, [`${key}.lon`]: lon});
/** @param {number} degrees */
const asHeading = (degrees) => Math.round(((((degrees + 180) % 360) + 360) % 360) - 180);

/** @type {(centre: Point, at: Point, move: (degrees: number) => Values) => Handle} */
const turnHandle = (centre, at, move) => ({
  name: 'Turn',
  at,
  move: (to) => move(bearing(centre, to) - bearing(centre, at)),
  step: ({x, y}) => plus(centre, turned(minus(at, centre), turnStep * Math.sign(x + y))),
});

/** @type {(key: string, places: LatLon[], fewest: number, noun: string, chart: Projection, also?: Values) => Handle[]} */
const pointHandles = (key, places, fewest, noun, chart, also = {}) =>
  places.map((place, i) => ({
    name: `${noun} ${i + 1}`,
    at: chart.project(place),
    move: (to) => ({[key]: places.map((other, j) => (j === i ? chart.unproject(to) : other)), ...also}),
    remove: places.length > fewest ? () => ({[key]: places.filter((_, j) => j !== i), ...also}) : undefined,
  }));

/** @type {(line: Point[]) => [number, Point]} The longest leg's place in the line, and its middle. */
function longestLeg(line) {
  const lengths = line.slice(1).map((point, i) => distance(line[i], point));
  const leg = lengths.indexOf(Math.max(...lengths));
  return [leg, midway(line[leg], line[leg + 1])];
}

/** @type {(key: string, area: any, chart: Projection, gap: number, reset: Values) => Pick<Thing, 'lines' | 'handles' | 'isClosed'>} */
function boxShape(key, area, chart, gap, reset) {
  const [centre, heading] = [chart.project(area.centre), area.heading_deg ?? 0];
  const [across, up] = [(area.columns * area.cell_nm) / 2, (area.rows * area.cell_nm) / 2];
  /** @type {(x: number, y: number) => Point} */
  const at = (x, y) => plus(centre, turned({x, y}, heading));
  /** @param {number} miles */
  const cells = (miles) => Math.min(40, Math.max(1, Math.round((2 * miles) / area.cell_nm)));
  return {
    isClosed: true,
    lines: [[at(-across, up), at(across, up), at(across, -up), at(-across, -up)]],
    handles: [
      {name: 'Move', at: centre, move: (to) => placeValues(`${key}.centre`, chart.unproject(to))},
      turnHandle(centre, at(0, up + gap), (degrees) => ({[`${key}.heading_deg`]: asHeading(heading + degrees)})),
      {
        name: 'Resize',
        at: at(across, -up),
        move(to) {
          const {x, y} = turned(minus(to, centre), -heading);
          return {[`${key}.columns`]: cells(x), [`${key}.rows`]: cells(-y), ...reset};
        },
        step: ({x, y}) => at(across + (Math.sign(x) * area.cell_nm) / 2, -up + (Math.sign(y) * area.cell_nm) / 2),
      },
    ],
  };
}

/** @type {(key: string, area: any, chart: Projection, gap: number, reset: Values) => Pick<Thing, 'lines' | 'handles' | 'isClosed' | 'addPoint'>} */
function drawnShape(key, area, chart, gap, reset) {
  const isClosed = area.outline?.length > 0;
  /** @type {[string, LatLon[]]} */
  const [pointsKey, places] = isClosed ? [`${key}.outline`, area.outline] : [`${key}.line`, area.line];
  const points = places.map((place) => chart.project(place));
  const {low, high} = boundsOf(points);
  const centre = midway(low, high);
  const corner = {x: high.x + gap, y: low.y - gap};
  /** @param {(offset: Point) => Point} moved */
  const reshaped = (moved) => ({
    [pointsKey]: points.map((point) => chart.unproject(plus(centre, moved(minus(point, centre))))),
    ...reset,
  });
  /** @type {(half: number, growth: number) => number} */
  const stretch = (half, growth) => (half < 1 ? 1 : Math.max(0.1, 1 + growth / half));
  return {
    isClosed,
    lines: [points],
    handles: [
      ...pointHandles(pointsKey, places, isClosed ? 3 : 2, isClosed ? 'Corner' : 'Point', chart, reset),
      {name: 'Move', at: centre, move: (to) => reshaped((offset) => plus(offset, minus(to, centre)))},
      turnHandle(centre, {x: centre.x, y: high.y + gap}, (degrees) => ({
        ...reshaped((offset) => turned(offset, degrees)),
        ...(isClosed && {[`${key}.heading_deg`]: asHeading((area.heading_deg ?? 0) + degrees)}),
      })),
      {
        name: 'Resize',
        at: corner,
        move: (to) =>
          reshaped(({x, y}) => ({
            x: x * stretch(high.x - centre.x, to.x - corner.x),
            y: y * stretch(high.y - centre.y, corner.y - to.y),
          })),
      },
    ],
    addPoint() {
      const [leg, middle] = longestLeg(isClosed ? [...points, points[0]] : points);
      return {[pointsKey]: [...places.slice(0, leg + 1), chart.unproject(middle), ...places.slice(leg + 1)], ...reset};
    },
  };
}

/** @type {(name: string, area: any, places: Places, chart: Projection, gap: number) => Thing} */
function areaThing(name, area, places, chart, gap) {
  const key = keyOfArea(name);
  const reset = evenWeightsOver(places, name);
  const shape = (area.outline?.length || area.line?.length ? drawnShape : boxShape)(key, area, chart, gap, reset);
  const tag = shape.lines[0].reduce((best, point) => (point.y - point.x / 2 > best.y - best.x / 2 ? point : best));
  return {id: key, kind: 'area', name, tag, ...shape};
}

/** @type {(name: string, route: any, places: Places, chart: Projection) => Thing} */
function routeThing(name, route, places, chart) {
  const key = `routes.${name}`;
  /** @type {LatLon[]} */
  const via = route.via ?? [];
  /** @type {Handle[]} */
  const gateHandles = route.gate?.length
    ? pointHandles(`${key}.gate`, route.gate, 2, 'Gate point', chart)
    : ['south', 'north'].map((end) => ({
        name: `Gate’s ${end} end`,
        at: chart.project({lat: route[`gate_${end}_lat`], lon: route.gate_lon}),
        move: (to) => ({
          [`${key}.gate_lon`]: chart.unproject(to).lon,
          [`${key}.gate_${end}_lat`]: chart.unproject(to).lat,
        }),
      }));
  const gate = gateHandles.map(({at}) => at);
  const ports = Object.values(places.ports).map((port) => chart.project(port));
  const {low, high} = boundsOf(ports);
  const turns = via.map((place) => chart.project(place));
  const way = [midway(low, high), ...turns, midway(gate[0], gate[gate.length - 1])];
  return {
    id: key,
    kind: 'route',
    name,
    tag: way[way.length - 1],
    lines: [turns.length > 0 ? way.slice(1) : way, gate],
    lanes: [
      ...ports.map((port) => [port, way[1]]),
      ...(turns.length > 0 ? gate.map((end) => [way[way.length - 2], end]) : []),
    ],
    handles: [...pointHandles(`${key}.via`, via, 0, 'Turning point', chart), ...gateHandles],
    addPoint() {
      const [leg, middle] = longestLeg(way);
      return {[`${key}.via`]: [...via.slice(0, leg), chart.unproject(middle), ...via.slice(leg)]};
    },
  };
}

/** @type {(places: Places, chart: Projection) => Thing[]} Squadrons that share a base move together. */
function baseThings(places, chart) {
  /** @type {Map<string, string[]>} */
  const sharers = new Map();
  for (const [name, {base}] of Object.entries(places.squadrons))
    sharers.set(`${base.lat} ${base.lon}`, [...(sharers.get(`${base.lat} ${base.lon}`) ?? []), name]);
  return [...sharers.values()].map((squadrons) => {
    const {base} = places.squadrons[squadrons[0]];
    const at = chart.project(base);
    /** @param {Point} to */
    const move = (to) =>
      Object.assign({}, ...squadrons.map((name) => placeValues(`squadrons.${name}.base`, chart.unproject(to))));
    return {
      id: `squadrons.${squadrons[0]}.base`,
      kind: 'base',
      name: base.name ?? squadrons[0],
      squadrons,
      tag: at,
      lines: [[at, at]],
      handles: [{name: 'Move', at, move}],
    };
  });
}

/**
 * @param {Places} places
 * @param {Projection} chart
 * @param {number} gap  Miles between a shape and the handles that stand off it.
 */
export const thingsIn = (places, chart, gap) => [
  ...Object.entries({...places.areas, search_area: places.search_area}).map(([name, area]) =>
    areaThing(name, area, places, chart, gap),
  ),
  ...Object.entries(places.routes).map(([name, route]) => routeThing(name, route, places, chart)),
  ...baseThings(places, chart),
];

/** @param {Thing} thing */
export const titleOf = ({kind, name}) => `${{area: 'Area', route: 'Route', base: 'Base'}[kind]} ${quoted(name)}`;
