package tourlab.search.routes;

import java.util.Arrays;
import java.util.function.Supplier;
import tourlab.core.Segment;

/**
 * Gives the {@link Segment} for any part of a route, in either direction, by concatenating at most
 * two stored segments. The structure is known as a disjoint sparse table.
 *
 * <p>Each level divides the route into blocks whose length is a power of two, and stores for each
 * stop the segment between that stop and its block's middle. For any two stops, there is exactly
 * one level on which they lie in the same block and on different sides of its middle. A level is
 * computed when it is first needed after a change.
 */
final class SegmentTable<S extends Segment<S>> {
  // The first two rows hold the segments that begin and end at the depot. Each level then has a
  // forward row and a backward row.
  private static final int HEADS = 0;
  private static final int TAILS = 1;
  private static final int FIRST_LEVEL_ROW = 2;

  private final Supplier<S> newSegment;
  private final WorkingRoute route;
  private Segment<?>[][] rows = new Segment<?>[0][];

  /** A bit for each row that is up to date. */
  private long validRows;

  SegmentTable(WorkingRoute route, Supplier<S> newSegment) {
    this.newSegment = newSegment;
    this.route = route;
  }

  void invalidate() {
    validRows = 0;
  }

  /** Returns the segment from the depot up to and including a stop. */
  S head(int last) {
    return row(HEADS)[last];
  }

  /** Returns the segment from a stop to the depot. */
  S tail(int first) {
    return row(TAILS)[first];
  }

  /**
   * Appends the stops from one index to another, both included, to the segment. They are reversed
   * if the first index is larger.
   */
  void append(S segment, int from, int to) {
    if (from == to) {
      segment.append(route.stops[from]);
    } else {
      int level = 31 - Integer.numberOfLeadingZeros(from ^ to);
      S[] row = row(FIRST_LEVEL_ROW + 2 * level + (from > to ? 1 : 0));
      segment.append(row[from]).append(row[to]);
    }
  }

  private S[] row(int number) {
    if ((validRows >> number & 1) == 0) {
      validRows |= 1L << number;
      int stops = route.size + 2;
      S[] row = allocateRow(number, stops);
      if (number < FIRST_LEVEL_ROW) {
        fill(row, 0, number == HEADS ? 0 : stops, stops, false);
      } else {
        int half = 1 << ((number - FIRST_LEVEL_ROW) / 2);
        for (int middle = half; middle < stops; middle += 2 * half) {
          fill(row, middle - half, middle, Math.min(stops, middle + half), number % 2 == 1);
        }
      }
    }
    return stored(number);
  }

  private S[] allocateRow(int number, int stops) {
    if (rows.length <= number) {
      int had = rows.length;
      rows = Arrays.copyOf(rows, number + 1);
      Arrays.fill(rows, had, rows.length, new Segment<?>[0]);
    }
    if (rows[number].length < stops) {
      rows[number] = new Segment<?>[stops + stops / 2];
      Arrays.setAll(rows[number], unused -> newSegment.get());
    }
    return stored(number);
  }

  /** Computes the segments of the block [from, to), from its middle outwards. */
  private void fill(S[] row, int from, int middle, int to, boolean backwards) {
    for (int index = middle; index < to; index++) {
      grow(row, index, index == middle ? index : index - 1, !backwards);
    }
    for (int index = middle - 1; index >= from; index--) {
      grow(row, index, index == middle - 1 ? index : index + 1, backwards);
    }
  }

  private void grow(S[] row, int index, int inner, boolean comesLast) {
    int node = route.stops[index];
    if (index == inner) {
      row[index].resetTo(node);
    } else if (comesLast) {
      row[index].copyFrom(row[inner]).append(node);
    } else {
      row[index].resetTo(node).append(row[inner]);
    }
  }

  @SuppressWarnings("unchecked")
  private S[] stored(int number) {
    return (S[]) rows[number];
  }
}
