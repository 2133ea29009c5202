/** Turns rows into a layer's features, and judges the file by the rows that would not turn. */
import type { Feature, LayerKind, ProblemCause } from '../layers.ts';
import { addressesOf } from './addresses.ts';
import { areasOf, isAnotherService } from './areas.ts';
import type { Fields } from './fields.ts';
import { isInForce } from './in-force.ts';
import { listed, Refusal } from './refusal.ts';
import { isUnbuilt, roadsOf } from './roads.ts';
import type { GeometryKind, Part, Projection, Row } from './row.ts';

interface Schema {
  readonly geometry: readonly GeometryKind[];
  readonly featuresOf: (fields: Fields, parts: readonly Part[]) => Feature[];
  /** Some feature must show that the file's fields are ones we know, or the map would be silently nameless. */
  readonly needsNames: boolean;
}

const OUTLINE: Schema = { geometry: ['Polygon'], featuresOf: areasOf, needsNames: false };
const ZONE: Schema = { ...OUTLINE, needsNames: true };

const SCHEMAS: Readonly<Record<LayerKind, Schema>> = {
  roads: { geometry: ['LineString'], featuresOf: roadsOf, needsNames: true },
  addresses: { geometry: ['Point', 'Polygon'], featuresOf: addressesOf, needsNames: false },
  boundary: OUTLINE,
  water: OUTLINE,
  psap: ZONE,
  police: ZONE,
  fire: ZONE,
  ems: ZONE,
};

const FEWEST_VERTICES: Readonly<Record<GeometryKind, number>> = { Point: 1, LineString: 2, Polygon: 3 };

/** Ten times what the console is measured with. Beyond it, memory would run out with no word of why. */
const MOST_FEATURES = 5_000_000;

/** A point at 0, 0 is one that was never placed. */
function isWhole({ kind, paths }: Part): boolean {
  return paths.every(
    (path) =>
      path.length >= 2 * FEWEST_VERTICES[kind] &&
      path.every(Number.isFinite) &&
      (path[0] !== 0 || path[1] !== 0),
  );
}

function project(parts: readonly Part[], projection: Projection): string | undefined {
  for (const { paths } of parts) {
    for (const path of paths) {
      const misplaced = projection(path);
      if (misplaced) return misplaced;
    }
  }
  return undefined;
}

interface Fault {
  count: number;
  /** Of the first row that had it, counted from 1. */
  readonly row: number;
  readonly evidence: string;
}

/** The later the step that stopped a row, the more it says about the file. */
const FAULTS = ['wrong-projection', 'wrong-schema', 'wrong-geometry'] as const satisfies ProblemCause[];
type FaultCause = (typeof FAULTS)[number];

export class LayerSieve {
  readonly #kind: LayerKind;
  readonly #schema: Schema;
  readonly #onFeature: (feature: Feature) => void;
  readonly #now: number | undefined;
  readonly #faults = new Map<FaultCause, Fault>();
  #rows = 0;
  #rowsKept = 0;
  #features = 0;
  #hasNames = false;
  #firstColumns: string | undefined;
  #firstLeftOut: Refusal | undefined;

  constructor(kind: LayerKind, onFeature: (feature: Feature) => void, now: number | undefined) {
    this.#kind = kind;
    this.#schema = SCHEMAS[kind];
    this.#onFeature = onFeature;
    this.#now = now;
  }

  add(row: Row, projection: Projection): void {
    if (++this.#rows > MOST_FEATURES || this.#features > MOST_FEATURES) {
      throw new Refusal('too-large', `> ${MOST_FEATURES}`);
    }
    if (this.#leavesOut(row.fields)) return;
    const features = this.#featuresOf(row, projection);
    const [first] = features;
    if (!first) return;
    this.#firstColumns ??= listed(row.columns());
    this.#hasNames ||=
      row.fields.highway !== undefined || (first.kind !== 'address' && first.name !== undefined);
    this.#rowsKept++;
    this.#features += features.length;
    for (const feature of features) this.#onFeature(feature);
  }

  /** Throws the reason why the file is of no use, if there is one. */
  finish(): { count: number; skipped?: string } {
    const misplaced = this.#faults.get('wrong-projection');
    // Where most positions are impossible, the rest are possible only by chance.
    if (misplaced && misplaced.count >= this.#rowsKept)
      throw new Refusal('wrong-projection', misplaced.evidence);
    if (this.#rowsKept === 0) {
      const cause = FAULTS.find((each) => this.#faults.has(each));
      if (cause) throw new Refusal(cause, this.#faults.get(cause)?.evidence);
      throw this.#firstLeftOut ?? new Refusal('empty');
    }
    if (this.#schema.needsNames && !this.#hasNames) throw new Refusal('wrong-schema', this.#firstColumns);
    const faults = [...this.#faults.values()];
    if (faults.length === 0) return { count: this.#features };
    const skipped = faults.reduce((sum, { count }) => sum + count, 0);
    const examples = faults.map(({ row, evidence }) => `#${row}: ${evidence}`).join('; ');
    return { count: this.#features, skipped: `${skipped}/${this.#rows} (${examples})` };
  }

  /** Rows that are sound, and not meant for this map. They are worth a notice only if there are no others. */
  #leavesOut(fields: Fields): boolean {
    if (isAnotherService(this.#kind, fields)) {
      this.#firstLeftOut ??= new Refusal('wrong-schema', listed([`ServiceURN ${fields.serviceUrn}`]));
      return true;
    }
    if (this.#now !== undefined && !isInForce(fields, this.#now)) {
      this.#firstLeftOut ??= new Refusal(
        'empty',
        listed([`Effective ${fields.effective ?? '–'}`, `Expire ${fields.expire ?? '–'}`]),
      );
      return true;
    }
    return isUnbuilt(fields);
  }

  #featuresOf(row: Row, projection: Projection): Feature[] {
    const parts = row.parts.filter(({ kind }) => this.#schema.geometry.includes(kind));
    if (parts.length === 0) return this.#fault('wrong-geometry', () => row.parts[0]?.kind ?? 'null');
    const broken = parts.find((part) => !isWhole(part));
    if (broken)
      return this.#fault('wrong-geometry', () => `${broken.kind} [${listed(broken.paths[0].map(String))}]`);
    const misplaced = project(parts, projection);
    if (misplaced) return this.#fault('wrong-projection', () => misplaced);
    const features = this.#schema.featuresOf(row.fields, parts);
    return features.length > 0 ? features : this.#fault('wrong-schema', () => listed(row.columns()));
  }

  #fault(cause: FaultCause, evidence: () => string): [] {
    const fault = this.#faults.get(cause);
    if (fault) fault.count++;
    else this.#faults.set(cause, { count: 1, row: this.#rows, evidence: evidence() });
    return [];
  }
}
