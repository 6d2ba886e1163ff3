import type { ReactNode } from 'react';
import type { Actor } from '../../src/core/memory/memory';
import { count } from '../../src/core/text';
import { type DatedActivity, nameOfDay, recentDays } from './days';

interface Props {
  byDay: ReadonlyMap<string, DatedActivity[]>;
  current?: string;
  onPick(entryId: string): void;
}

const DAYS = 30;
const SERIES: [Actor['type'], string][] = [
  ['agent', 'Agents'],
  ['person', 'People'],
  ['system', 'Upkeep'],
];

/** Actions a day, by who did them. The left and right arrow keys reach the same days as a click. */
export function Chart({ byDay, current, onPick }: Props): ReactNode {
  const days = recentDays(DAYS).map((day) => ({ day, activities: byDay.get(day) ?? [] }));
  const most = Math.max(1, ...days.map(({ activities }) => activities.length));
  return (
    <figure className="chart" aria-label={`Actions in the last ${DAYS} days`}>
      <div className="bars">
        {days.map(({ day, activities }) => {
          const label = `${nameOfDay(day)}: ${count(activities.length, 'action')}`;
          const [first] = activities;
          return (
            <button
              key={day}
              type="button"
              tabIndex={-1}
              title={label}
              aria-label={label}
              aria-current={day === current}
              disabled={!first}
              onClick={() => first && onPick(first.id)}
            >
              {SERIES.map(([type]) => {
                const share = activities.filter(({ actor }) => actor.type === type).length / most;
                return (
                  share > 0 && (
                    <span key={type} className={`by-${type}`} style={{ height: `${share * 100}%` }} />
                  )
                );
              })}
            </button>
          );
        })}
      </div>
      <figcaption>
        <span>{DAYS} days ago</span>
        <span className="legend">
          {SERIES.map(([type, name]) => (
            <span key={type} className={`by-${type}`}>
              {name}
            </span>
          ))}
        </span>
        <span>Today</span>
      </figcaption>
    </figure>
  );
}
