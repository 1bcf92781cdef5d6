package tourlab.core;

/**
 * A mutable summary of consecutive stops, of which two can be concatenated in constant time. Each
 * method changes this segment and returns it.
 *
 * @param <S> the type of the segment itself
 */
@Internal
public interface Segment<S extends Segment<S>> {
  /** Resets this segment to a single stop. */
  S resetTo(int node);

  /** Makes this segment a copy of another. */
  S copyFrom(S other);

  /** Appends one stop. */
  S append(int node);

  /** Appends another segment. */
  S append(S next);
}
