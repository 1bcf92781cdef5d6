package tourlab.engine.history;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import tourlab.engine.algorithm.AlgorithmSnapshot;
import tourlab.engine.scheme.ClockLog;
import tourlab.engine.scheme.GenerationPhase;
import tourlab.engine.scheme.Search;
import tourlab.engine.scheme.Snapshot;
import tourlab.problem.Internal;
import tourlab.search.setting.Setting;

/**
 * Everything that the clock decided in a run with a time limit: the progress at each generation,
 * and the point at which the run stopped. With this record, the run can be repeated exactly on a
 * machine of any speed.
 *
 * @param callSteps the number of steps that the calls of an algorithm's last generation had taken
 */
@Internal
public record RecordedTiming(
    ClockLog.Saved clock, long generation, GenerationPhase phase, long work, long callSteps) {
  /**
   * Returns a run's timing. There is none if the run had no time limit, or if its time ran out
   * during the initial population, where the clock cuts a construction short.
   */
  public static Optional<RecordedTiming> of(SearchDriver.Saved saved, long work) {
    Snapshot now = saved.now();
    AlgorithmSnapshot.Unfinished calls = now.unfinishedCalls();
    // Work alone does not show that a generation has begun, because Split counts work in the
    // initial population too.
    boolean begun = work > 0 && now.timeOrder() > 0;
    return now.config().get(Setting.SECONDS) == null || !begun
        ? Optional.empty()
        : Optional.of(
            new RecordedTiming(
                saved.clock(),
                now.generation(),
                now.phase(),
                work,
                calls == null ? 0 : calls.steps()));
  }

  /** Returns whether a search has reached the point at which the recorded run stopped. */
  public boolean reachedBy(Search search) {
    return search.generation > generation
        || (search.generation == generation
            && search.work() >= work
            && search.callSteps() >= callSteps
            && search.phase.compareTo(phase) >= 0);
  }

  /**
   * Encodes the timing as one line. The stopping point comes first, and then the differences
   * between successive clock readings, deflated and in Base64. Any steps of calls come last.
   */
  public String text() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
      out.writeLong(clock.lastGeneration());
      out.writeInt(clock.readings().size());
      ClockLog.Reading last = new ClockLog.Reading(0, 0);
      for (ClockLog.Reading reading : clock.readings()) {
        out.writeLong(reading.generation() - last.generation());
        out.writeDouble(reading.progress() - last.progress());
        last = reading;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String encodedReadings =
        Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    return generation
        + " "
        + phase
        + " "
        + work
        + " "
        + encodedReadings
        + (callSteps == 0 ? "" : " " + callSteps);
  }

  /** Decodes the result of {@link #text}, or returns nothing if the text is empty or damaged. */
  public static Optional<RecordedTiming> parse(String text) {
    String[] fields = text.split(" ", -1);
    if (fields.length != 4 && fields.length != 5) {
      return Optional.empty();
    }
    try (InputStream inflated =
        new InflaterInputStream(
            new ByteArrayInputStream(Base64.getUrlDecoder().decode(fields[3])))) {
      // Inflate everything first, because the checksum is at the end of the stream.
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(inflated.readAllBytes()));
      long through = in.readLong();
      List<ClockLog.Reading> readings = new ArrayList<>();
      ClockLog.Reading last = new ClockLog.Reading(0, 0);
      for (int left = in.readInt(); left > 0; left--) {
        // Progress is a multiple of a negative power of two, so these sums are exact.
        last =
            new ClockLog.Reading(
                last.generation() + in.readLong(), last.progress() + in.readDouble());
        readings.add(last);
      }
      return Optional.of(
          new RecordedTiming(
              new ClockLog.Saved(through, readings),
              Long.parseLong(fields[0]),
              GenerationPhase.valueOf(fields[1]),
              Long.parseLong(fields[2]),
              fields.length == 4 ? 0 : Long.parseLong(fields[4])));
    } catch (IOException | IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }
}
