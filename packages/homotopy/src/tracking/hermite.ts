/** An accepted point, with its derivative by u. */
export interface Node {
  u: number;
  readonly point: Float64Array;
  readonly tangent: Float64Array;
}

/** Extrapolation in doubles from the last few points of a path. Nothing in it allocates. */
export class Hermite {
  /** The order of the error, which is twice the number of nodes in use. */
  order = 0;
  /** The newest comes first. */
  readonly nodes: Node[];

  constructor(length: number, count: number) {
    this.nodes = Array.from({ length: count }, () => ({
      u: 0,
      point: new Float64Array(length),
      tangent: new Float64Array(length),
    }));
  }

  clear(): void {
    this.order = 0;
  }

  /** The new node at u, for the caller to fill in. */
  add(u: number): Node {
    const { nodes } = this;
    const node = nodes[nodes.length - 1];
    for (let i = nodes.length - 1; i > 0; i--) nodes[i] = nodes[i - 1];
    nodes[0] = node;
    node.u = u;
    this.order = Math.min(this.order + 2, 2 * nodes.length);
    return node;
  }

  /** Writes the move from the newest point to the extrapolation at u, and returns its length. */
  extrapolate(u: number, move: Float64Array): number {
    const { nodes } = this;
    const last = nodes[0].point;
    const count = this.order / 2;
    for (let j = 0; j < move.length; j++) move[j] = 0;
    // Hermite's formula, Σ Lᵢ²·((1 − 2·Lᵢ′(uᵢ)·(u − uᵢ))·xᵢ + (u − uᵢ)·ẋᵢ), relative to the last point.
    for (let i = 0; i < count; i++) {
      const node = nodes[i];
      let lagrange = 1;
      let slope = 0;
      for (let k = 0; k < count; k++) {
        if (k === i) continue;
        const inverse = 1 / (node.u - nodes[k].u);
        lagrange *= (u - nodes[k].u) * inverse;
        slope += inverse;
      }
      const ofTangent = lagrange * lagrange * (u - node.u);
      const ofPoint = lagrange * lagrange - 2 * slope * ofTangent;
      for (let j = 0; j < move.length; j++) {
        move[j] += ofPoint * (node.point[j] - last[j]) + ofTangent * node.tangent[j];
      }
    }
    let square = 0;
    for (let j = 0; j < move.length; j++) square += move[j] * move[j];
    return Math.sqrt(square);
  }
}
