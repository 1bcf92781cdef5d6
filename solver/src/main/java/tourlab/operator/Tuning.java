package tourlab.operator;

import tourlab.problem.Internal;

/** The settings that operators read. Each is described where the configuration sets it. */
@Internal
public record Tuning(
    int tournamentSize,
    double evlChance,
    int neighbours,
    boolean allPairs,
    double worseMoveChance,
    int burst,
    int meanRemoved,
    int longestString,
    double blinkChance,
    double reheatTemperature,
    double walkShare,
    double startTemperature,
    double endTemperature) {}
