import type { Paths } from './paths.ts';

function isAnticlockwise(paths: Paths, vertices: readonly number[]): boolean {
  const area = vertices.reduce((sum, vertex) => {
    const [from, to] = [paths.vertex(vertex), paths.vertex(vertex + 1)];
    return sum + (from.longitude - to.longitude) * (from.latitude + to.latitude);
  }, 0);
  return area > 0;
}

/**
 * The segments that have a polygon on each side, by their first vertex. Walked with its inside on the left,
 * each of the two polygons runs along such a segment in the opposite direction.
 */
export function seamsOf(paths: Paths, polygons: readonly (readonly number[])[]): ReadonlySet<number> {
  const keyOf = (vertex: number): string => Object.values(paths.vertex(vertex)).join();
  const steps = polygons.flatMap((rings) =>
    rings.flatMap((ring, index) => {
      const vertices = paths.segmentStartsOf(ring);
      const forwards = isAnticlockwise(paths, vertices) === (index === 0);
      return vertices.map((vertex) => ({
        vertex,
        from: keyOf(forwards ? vertex : vertex + 1),
        to: keyOf(forwards ? vertex + 1 : vertex),
      }));
    }),
  );
  const walked = new Set(steps.map(({ from, to }) => `${from} ${to}`));
  return new Set(steps.filter(({ from, to }) => walked.has(`${to} ${from}`)).map(({ vertex }) => vertex));
}
