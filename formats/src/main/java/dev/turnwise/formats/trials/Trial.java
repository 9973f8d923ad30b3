package dev.turnwise.formats.trials;

import java.util.List;

/**
 * Asks whether two sets of utterances are one speaker's.
 *
 * @param line its line in the list, from 1
 * @param target whether they are
 */
public record Trial(long line, boolean target, List<String> enroll, List<String> test) {
  public Trial {
    enroll = List.copyOf(enroll);
    test = List.copyOf(test);
  }
}
