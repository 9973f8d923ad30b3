package dev.turnwise.model.internal.cluster.offline;

import dev.turnwise.model.internal.BlockContent;
import dev.turnwise.model.internal.Blocks;
import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.refine.RefineState;
import dev.turnwise.model.internal.cluster.refine.Refiner;
import dev.turnwise.model.internal.cluster.refine.Tuning;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Has {@code refine} propose speakers, more eager to split than usual: later rounds only merge. */
final class FirstPass implements Clusterer.Listener, Blocks {
  private static final double SPLIT_MARGIN = 0.02;

  /** Bounds the sketches in memory. One who returns after being dropped is merged later. */
  private static final int REMEMBER = 1000;

  final RefineState state = new RefineState();
  private final Roster roster = new Roster();
  private final Map<Integer, BlockContent> sketches = new HashMap<>();
  private final IntStream.Builder keys = IntStream.builder();

  /** For each window, the key of its speaker. */
  int[] run(Recording recording, Tuning given) {
    Tuning tuning =
        new Tuning(given.threshold(), given.lag(), Integer.MAX_VALUE, given.noise(), SPLIT_MARGIN);
    Refiner refiner = new Refiner(tuning, state, roster, this, this);
    recording.play(
        evidence -> {
          refiner.settle(evidence, refiner.assign(evidence).speaker());
          Speaker least = roster.surplus(REMEMBER, state.clock, speaker -> false);
          if (least != null) {
            refiner.drop(least);
          }
        });
    refiner.settleAll();
    return keys.build().toArray();
  }

  @Override
  public void settled(double start, double end, @Nullable Speaker speaker) {
    keys.add(Objects.requireNonNull(speaker).key);
  }

  @Override
  public void merged(Speaker gone, Speaker kept) {}

  @Override
  public void split(Speaker speaker) {}

  @Override
  public void changed(Speaker speaker) {
    speaker.lastHeard = state.clock;
  }

  @Override
  public @Nullable BlockContent get(int key) {
    return sketches.get(key);
  }

  @Override
  public void put(int key, BlockContent block) {
    sketches.put(key, block);
  }

  @Override
  public void remove(int key) {
    sketches.remove(key);
  }
}
