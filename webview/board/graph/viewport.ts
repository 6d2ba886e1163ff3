import { type Selection, select } from 'd3-selection';
import { ZoomTransform, zoom as zoomGestures } from 'd3-zoom';
import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';

const ZOOM = { least: 0.1, leastAtFirst: 0.75, most: 2 };

interface Viewport {
  ref: RefObject<HTMLDivElement | null>;
  zoom: number;
  zoomBy(factor: number): void;
  fit(): void;
}

/** A scrolling area that also pans by dragging its ground, and zooms by Ctrl+wheel or pinching. */
export function useViewport(content: { width: number; height: number }): Viewport {
  const ref = useRef<HTMLDivElement>(null);
  const [chosen, setChosen] = useState<number>();
  const [fitting, setFitting] = useState(1);
  const [gestures] = useState(() =>
    zoomGestures<HTMLDivElement, unknown>()
      .scaleExtent([ZOOM.least, ZOOM.most])
      .wheelDelta(({ deltaY }) => -deltaY / 400)
      .touchable(false)
      .filter(startsGesture),
  );
  // Until the user zooms, a large drawing stays readable and scrolls.
  const zoom = chosen ?? Math.max(ZOOM.leastAtFirst, fitting);

  useLayoutEffect(() => {
    const area = ref.current;
    if (!area) return;
    const measure = (): void =>
      setFitting(
        Math.min(1, (area.offsetWidth - 1) / content.width, (area.offsetHeight - 1) / content.height),
      );
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(area);
    return () => observer.disconnect();
  }, [content.width, content.height]);

  /** Scrollbars, the wheel and keys move the area without d3, so each gesture starts from where it is now. */
  const synced = (area: HTMLDivElement): Selection<HTMLDivElement, unknown, null, undefined> =>
    select(area).call(gestures.transform, new ZoomTransform(zoom, -area.scrollLeft, -area.scrollTop));

  useEffect(() => {
    const area = ref.current;
    if (!area) return;
    gestures.on('zoom', ({ transform: { k, x, y } }) => {
      if (k !== zoom) flushSync(() => setChosen(k));
      area.scrollTo(-x, -y);
    });
    const prepare = (event: MouseEvent): void => {
      if (!startsGesture(event)) return;
      // At the limits of zooming, d3 would let the whole window zoom instead.
      if (event.type === 'wheel') event.preventDefault();
      synced(area);
    };
    select(area).on('wheel mousedown', prepare, { passive: false }).call(gestures).on('dblclick.zoom', null);
  });

  return {
    ref,
    zoom,
    zoomBy: (factor) => ref.current && synced(ref.current).call(gestures.scaleBy, factor),
    fit: () => setChosen(Math.max(ZOOM.least, fitting)),
  };
}

function startsGesture({
  type,
  ctrlKey,
  metaKey,
  button,
  target,
  currentTarget,
  offsetX,
  offsetY,
}: MouseEvent): boolean {
  if (type === 'wheel') return ctrlKey || metaKey;
  const area = currentTarget as Element;
  const isOnScrollbar = target === area && (offsetX >= area.clientWidth || offsetY >= area.clientHeight);
  return button === 0 && !isOnScrollbar && !(target as Element).closest('.tile');
}
