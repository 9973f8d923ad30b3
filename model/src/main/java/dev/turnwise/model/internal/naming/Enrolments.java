package dev.turnwise.model.internal.naming;

import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.internal.Blocks;
import dev.turnwise.model.internal.Digest;
import dev.turnwise.model.internal.cluster.Likeness;
import dev.turnwise.model.internal.cluster.onepass.Household;
import dev.turnwise.model.internal.cluster.onepass.SpeakerSets;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The voices that one stream knows: its own, and those of the gallery that it has not hidden. */
public final class Enrolments implements Household.Members {
  private static final int MAX_NAMES = 1000;

  /** Of the block with the stream's own voices. The keys of speakers' blocks start at 1. */
  public static final int KEY = 0;

  private final Gallery gallery;
  private final NamingState state;
  private final Blocks store;

  public Enrolments(Gallery gallery, NamingState state, Blocks store) {
    this.gallery = gallery;
    this.state = state;
    this.store = store;
  }

  boolean isEmpty() {
    return state.ownNames == 0 && gallery.voices.size() == 0;
  }

  /**
   * Rejects an enrolment in a stream that has enrolled that many other names, if they are too many.
   */
  public static void checkRoomBeside(long otherNames) {
    if (otherNames >= MAX_NAMES) {
      throw Rejection.TOO_MANY_NAMES.because(
          "the stream has enrolled "
              + MAX_NAMES
              + " names; forget some, or put them in a --gallery");
    }
  }

  /** How many names other than this one the stream itself has enrolled. */
  public int namesBeside(String name) {
    return state.ownNames - (own().indexOf(name) < 0 ? 0 : 1);
  }

  void enroll(String name, float[] x) {
    Voices own = own();
    own.enroll(name, x);
    keep(own);
  }

  public void forget(String name) {
    Voices own = own();
    if (own.indexOf(name) >= 0) {
      own.remove(own.indexOf(name));
      keep(own);
    }
    if (placeOf(name) >= 0) {
      state.hidden.add(Digest.of(name));
    }
  }

  @Override
  public SpeakerSets sets() {
    return gallery.members;
  }

  @Override
  public int placeOf(String name) {
    int index = gallery.voices.indexOf(name);
    boolean hidden =
        index >= 0 && !state.hidden.isEmpty() && state.hidden.contains(Digest.of(name));
    return hidden ? -1 : index;
  }

  @Override
  public void forEachHidden(IntConsumer action) {
    state.hidden.stream().mapToInt(gallery::placeOf).filter(index -> index >= 0).forEach(action);
  }

  /** Whether the gallery is another than at the last call, which may be before a restart. */
  boolean noticeNewGallery() {
    boolean changed = state.galleryDigest != gallery.digest;
    state.galleryDigest = gallery.digest;
    return changed;
  }

  /** A name's own enrolments and the gallery's as one voice, or no voice if there are none. */
  Voices voice(String name) {
    return joined(own(), name);
  }

  private Voices joined(Voices own, String name) {
    Voices voice = new Voices();
    voice.add(own, own.indexOf(name));
    voice.add(gallery.voices, placeOf(name));
    return voice;
  }

  /** The name of the voice nearest to a centroid, if their cosine reaches the threshold. */
  @Nullable String nearest(float[] centroid, Likeness likeness, double threshold) {
    Voices own = own();
    double[] ownCosines = own.cosines(centroid, likeness);
    double[] galleryCosines = gallery.voices.cosines(centroid, likeness);
    forEachHidden(place -> galleryCosines[place] = Double.NaN);
    for (int i = 0; i < own.size(); i++) {
      int twin = placeOf(own.name(i));
      if (twin >= 0) {
        ownCosines[i] = joined(own, own.name(i)).cosines(centroid, likeness)[0];
        galleryCosines[twin] = Double.NaN;
      }
    }
    int bestOwn = best(ownCosines, threshold);
    int bestShared =
        best(galleryCosines, bestOwn < 0 ? threshold : Math.nextUp(ownCosines[bestOwn]));
    if (bestShared >= 0) {
      return gallery.voices.name(bestShared);
    }
    return bestOwn >= 0 ? own.name(bestOwn) : null;
  }

  private static int best(double[] cosines, double least) {
    int best = -1;
    for (int i = 0; i < cosines.length; i++) {
      if (cosines[i] >= least && (best < 0 || cosines[i] > cosines[best])) {
        best = i;
      }
    }
    return best;
  }

  private Voices own() {
    return state.ownNames > 0 && store.get(KEY) instanceof Voices voices ? voices : new Voices();
  }

  private void keep(Voices own) {
    state.ownNames = own.size();
    if (own.size() == 0) {
      store.remove(KEY);
    } else {
      store.put(KEY, own);
    }
  }
}
