import { memo, type ReactNode, useMemo } from 'react';
import { Button } from '../../shared/controls';
import { EmptyState } from '../../shared/states';
import type { ViewProps } from '../columns';
import { Tile } from '../tile';
import { type Arrow, draw } from './layout';
import { useViewport } from './viewport';

const ZOOM_STEP = 1.25;
const ARROW_TONES = { supports: 'good', weakens: 'error', threatens: 'warning' } as const;

export function GraphView(props: ViewProps): ReactNode {
  if (props.cards.length > 0) return <Canvas {...props} />;
  return (
    <EmptyState icon="type-hierarchy" title={props.isFiltered ? 'No card matches' : 'Nothing to draw yet'}>
      Cards and their links are drawn here.
      <Button label="New Claim" onClick={() => props.onCreate('claim')} />
    </EmptyState>
  );
}

function Canvas({ cards, scene }: ViewProps): ReactNode {
  const byId = new Map(cards.map((card) => [card.id, card]));
  // Only cards and links shape the drawing, so a new text or state moves nothing.
  const shape = JSON.stringify(
    cards
      .toSorted((left, right) => right.label.localeCompare(left.label))
      .map(({ id, links }) => ({ id, links })),
  );
  const { width, height, nodes, arrows } = useMemo(() => draw(JSON.parse(shape)), [shape]);
  const { ref, zoom, zoomBy, fit } = useViewport({ width, height });
  return (
    <div className="graph">
      <div className="viewport" ref={ref}>
        <div className="extent" style={{ width: width * zoom, height: height * zoom }}>
          <div className="drawing" style={{ width, height, scale: zoom }}>
            <Arrows arrows={arrows} chain={scene.chain} />
            <div role="listbox" aria-label="Graph" tabIndex={-1}>
              {nodes.map(({ id, box }) => {
                const card = byId.get(id);
                return card && <Tile key={id} card={card} scene={scene} style={box} isBrief />;
              })}
            </div>
          </div>
        </div>
      </div>
      <div className="zoom">
        <Button appearance="icon" icon="zoom-out" label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <output>{Math.round(zoom * 100)}%</output>
        <Button appearance="icon" icon="zoom-in" label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
        <Button appearance="icon" icon="screen-full" label="Fit the whole graph" onClick={fit} />
      </div>
    </div>
  );
}

const Arrows = memo(function Arrows({
  arrows,
  chain,
}: {
  arrows: readonly Arrow[];
  chain?: ReadonlySet<string>;
}): ReactNode {
  return (
    <svg className="arrows" aria-hidden="true">
      <marker id="head" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
        <path d="M0,0L8,4L0,8z" fill="context-stroke" />
      </marker>
      {arrows.map(({ from, to, relation, path, caption, captionAt }, index) => {
        const tone = ARROW_TONES[relation as keyof typeof ARROW_TONES] ?? 'muted';
        const isLit = chain?.has(from) && chain.has(to);
        return (
          <g key={index} className={`arrow ${relation} tone-${tone}${isLit ? ' lit' : ''}`}>
            <path d={path} markerEnd="url(#head)" />
            <text x={captionAt.x} y={captionAt.y}>
              {caption}
            </text>
          </g>
        );
      })}
    </svg>
  );
});
