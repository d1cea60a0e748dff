import type { Figure } from './contours';

interface Boxed {
  figure: Figure;
  left: number;
  top: number;
  right: number;
  bottom: number;
  /** Another of its group, or none if it stands for the group. */
  leader?: Boxed;
}

function toBoxed(figure: Figure): Boxed {
  const boxed = { figure, left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const contour of figure) {
    for (const { x, y } of contour) {
      // Corners are rounded so before they are joined.
      boxed.left = Math.min(boxed.left, Math.fround(x));
      boxed.right = Math.max(boxed.right, Math.fround(x));
      boxed.top = Math.min(boxed.top, Math.fround(y));
      boxed.bottom = Math.max(boxed.bottom, Math.fround(y));
    }
  }
  return boxed;
}

function leaderOf(member: Boxed): Boxed {
  let at = member;
  for (; at.leader; at = at.leader) at.leader = at.leader.leader ?? at.leader;
  return at;
}

/** Figures whose boxes touch, directly or through others, are in one group. All keep their order. */
export function groupByOverlap(figures: readonly Figure[]): Figure[][] {
  const all = figures.filter(({ length }) => length > 0).map(toBoxed);
  const sorted = all.toSorted((a, b) => a.left - b.left);
  for (const [i, one] of sorted.entries()) {
    for (let j = i + 1; j < sorted.length && sorted[j].left <= one.right; j++) {
      if (sorted[j].top > one.bottom || sorted[j].bottom < one.top) continue;
      const [first, second] = [leaderOf(one), leaderOf(sorted[j])];
      if (first !== second) second.leader = first;
    }
  }
  const groups = new Map<Boxed, Figure[]>();
  for (const each of all) {
    const leader = leaderOf(each);
    if (!groups.has(leader)) groups.set(leader, []);
    groups.get(leader)?.push(each.figure);
  }
  return [...groups.values()];
}
