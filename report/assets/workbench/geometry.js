// The chart's plane, in nautical miles east and north. It is Lambert's azimuthal projection, as in world/.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{lat: number, lon: number}} LatLon
 */

const earthRadius = 10_800 / Math.PI;
const degree = Math.PI / 180;

/** @type {(a: Point, b: Point) => Point} */
export const plus = (a, b) => ({x: a.x + b.x, y: a.y + b.y});
/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => ({x: a.x - b.x, y: a.y - b.y});
/** @type {(a: Point, b: Point) => Point} */
export const midway = (a, b) => ({x: (a.x + b.x) / 2, y: (a.y + b.y) / 2});
/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
/**
 * In degrees clockwise from north.
 * @type {(from: Point, to: Point) => number}
 */
export const bearing = (from, to) => Math.atan2(to.x - from.x, to.y - from.y) / degree;

/** @type {(offset: Point, clockwise: number) => Point} */
export function turned({x, y}, clockwise) {
  const [sin, cos] = [Math.sin(clockwise * degree), Math.cos(clockwise * degree)];
  return {x: x * cos + y * sin, y: y * cos - x * sin};
}

/** @param {Point[]} points */
export function boundsOf(points) {
  const [xs, ys] = [points.map(({x}) => x), points.map(({y}) => y)];
  return {low: {x: Math.min(...xs), y: Math.min(...ys)}, high: {x: Math.max(...xs), y: Math.max(...ys)}};
}

export class Projection {
  /** @param {LatLon} centre */
  constructor(centre) {
    this.centre = centre;
    this.sin = Math.sin(centre.lat * degree);
    this.cos = Math.cos(centre.lat * degree);
  }

  /** @param {LatLon} place */
  project(place) {
    const [lat, east] = [place.lat * degree, (place.lon - this.centre.lon) * degree];
    const scale =
      earthRadius * Math.sqrt(2 / (1 + this.sin * Math.sin(lat) + this.cos * Math.cos(lat) * Math.cos(east)));
    return {
      x: scale * Math.cos(lat) * Math.sin(east),
      y: scale * (this.cos * Math.sin(lat) - this.sin * Math.cos(lat) * Math.cos(east)),
    };
  }

  /**
   * To a thousandth of a degree.
   * @param {Point} point
   */
  unproject({x, y}) {
    const radius = Math.hypot(x, y) || 1e-9;
    const arc = 2 * Math.asin(radius / (2 * earthRadius));
    const lat = Math.asin(Math.cos(arc) * this.sin + (y * Math.sin(arc) * this.cos) / radius);
    const east = Math.atan2(x * Math.sin(arc), radius * this.cos * Math.cos(arc) - y * this.sin * Math.sin(arc));
    return {lat: Number((lat / degree).toFixed(3)), lon: Number((this.centre.lon + east / degree).toFixed(3))};
  }
}
