import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import type { Card } from '../../../src/core/board/board';
import { type Bearing, bearingsOf, islandsOf } from '../../../src/core/board/chain';
import { RELATION_LABELS } from '../../shared/relations';

export type Shape = Pick<Card, 'id' | 'links'>;

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Arrow extends Bearing {
  path: string;
  caption: string;
  captionAt: Point;
}

export interface Drawing {
  width: number;
  height: number;
  /** In reading order. */
  nodes: { id: string; box: Box }[];
  arrows: Arrow[];
}

const NODE = { width: 236, height: 76 };
const CAPTION = { width: 56, height: 14 };
const GAP = 20;
/** Of width to height, for the whole drawing. */
const ASPECT = 1.5;

/** Lays out each island alone, which is far quicker than all at once, and sets them in rows. */
export function draw(cards: readonly Shape[]): Drawing {
  const islands = islandsOf(cards).map((ids) => layOut(cards.filter(({ id }) => ids.has(id))));
  const sizeOf = (island: Layout): { width: number; height: number } => {
    const { width = 0, height = 0 } = island.graph();
    return { width: width + GAP, height: height + GAP };
  };
  const sizes = islands.map(sizeOf);
  const area = sizes.reduce((sum, { width, height }) => sum + width * height, 0);
  const rowWidth = Math.max(Math.sqrt(area * ASPECT), ...sizes.map(({ width }) => width));
  const drawing: Drawing = { width: 0, height: GAP, nodes: [], arrows: [] };
  let corner = { x: GAP, y: GAP };
  for (const island of islands.toSorted((left, right) => sizeOf(right).height - sizeOf(left).height)) {
    const { width, height } = sizeOf(island);
    if (corner.x + width > rowWidth + GAP) corner = { x: GAP, y: drawing.height };
    place(island, corner, drawing);
    drawing.width = Math.max(drawing.width, corner.x + width);
    drawing.height = Math.max(drawing.height, corner.y + height);
    corner = { ...corner, x: corner.x + width };
  }
  return drawing;
}

type Layout = Graph<GraphLabel, NodeLabel, EdgeLabel & { bearing: Bearing }>;

/** Claims end up on the left, as in the columns. */
function layOut(cards: readonly Shape[]): Layout {
  const graph: Layout = new Graph({ multigraph: true });
  graph.setGraph({ rankdir: 'RL', nodesep: 12, edgesep: 6, ranksep: 48 });
  for (const { id } of cards) graph.setNode(id, { ...NODE });
  for (const [index, bearing] of bearingsOf(cards).entries()) {
    graph.setEdge(bearing.from, bearing.to, { ...CAPTION, labelpos: 'c', bearing }, String(index));
  }
  layout(graph);
  return graph;
}

function place(graph: Layout, corner: Point, { nodes, arrows }: Drawing): void {
  const shifted = ({ x = 0, y = 0 }: Partial<Point>): Point => ({ x: x + corner.x, y: y + corner.y });
  const centres = graph.nodes().map((id) => ({ id, ...shifted(graph.node(id)) }));
  for (const { id, x, y } of centres.sort((left, right) => left.x - right.x || left.y - right.y)) {
    nodes.push({ id, box: { ...NODE, left: x - NODE.width / 2, top: y - NODE.height / 2 } });
  }
  for (const edge of graph.edges()) {
    const { bearing, points = [], ...label } = graph.edge(edge);
    const [from, to] = [shifted(graph.node(edge.v)), shifted(graph.node(edge.w))];
    const half = (Math.sign(to.x - from.x) * NODE.width) / 2;
    const bends = points.slice(1, -1).map(shifted);
    const words = RELATION_LABELS[bearing.relation][bearing.relation === 'derived_from' ? 'in' : 'out'];
    const side = (centre: Point, x: number, toward = centre): Point => ({
      x,
      // Arrows fan out along a card's side, instead of meeting in one point.
      y: centre.y + Math.tanh((toward.y - centre.y) / (2 * NODE.height)) * NODE.height * 0.4,
    });
    arrows.push({
      ...bearing,
      path: curveThrough([
        side(from, from.x + half, bends[0]),
        ...bends,
        side(to, to.x - half, bends.at(-1)),
      ]),
      caption: words.toLowerCase(),
      captionAt: shifted(label),
    });
  }
}

/** Level at every point, so that arrows leave and enter cards at right angles. */
function curveThrough(points: readonly Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const last = points[index - 1];
      return last ? `C${(last.x + x) / 2},${last.y} ${(last.x + x) / 2},${y} ${x},${y}` : `M${x},${y}`;
    })
    .join('');
}
