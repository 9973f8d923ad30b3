package dev.turnwise.model.stream;

import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The voices that one stream knows: its own, and those of the gallery that it has not hidden. */
final class Enrolments {
  static final int MAX_NAMES = 1000;

  /** Speakers' keys start at 1. */
  static final int KEY = 0;

  /** What a stream keeps at hand. The voices themselves are a {@link Block}. */
  static final class Memory {
    /** Forgotten gallery voices, as {@link Fingerprint}s: the names must not be stored. */
    private final List<Long> hidden = new ArrayList<>();

    private int ownNames;

    Memory() {}

    Memory(StateReader in) {
      ownNames = in.integer();
      for (int left = in.integer(); left > 0; left--) {
        hidden.add(in.bits());
      }
    }

    void write(StateWriter out) {
      out.integer(ownNames).integer(hidden.size());
      hidden.forEach(out::bits);
    }
  }

  private final Gallery gallery;
  private final Memory memory;
  private final StreamStore store;

  Enrolments(Gallery gallery, Memory memory, StreamStore store) {
    this.gallery = gallery;
    this.memory = memory;
    this.store = store;
  }

  static RejectedEventException tooManyNames() {
    return Rejection.TOO_MANY_NAMES.because(
        "the stream has enrolled " + MAX_NAMES + " names; forget some, or put them in a --gallery");
  }

  boolean isEmpty() {
    return memory.ownNames == 0 && gallery.voices.size() == 0;
  }

  void checkRoomFor(String name) {
    if (memory.ownNames >= MAX_NAMES && own().indexOf(name) < 0) {
      throw tooManyNames();
    }
  }

  void enroll(String name, float[] x) {
    Voices own = own();
    own.enroll(name, x);
    keep(own);
  }

  void forget(String name) {
    Voices own = own();
    if (own.indexOf(name) >= 0) {
      own.remove(own.indexOf(name));
      keep(own);
    }
    if (inGallery(name) >= 0) {
      memory.hidden.add(Fingerprint.of(name));
    }
  }

  /** The name's index in the gallery, or -1 if it is not there or is hidden. */
  int inGallery(String name) {
    int index = gallery.voices.indexOf(name);
    boolean hidden =
        index >= 0 && !memory.hidden.isEmpty() && memory.hidden.contains(Fingerprint.of(name));
    return hidden ? -1 : index;
  }

  /** Passes the gallery index of each hidden voice. */
  void forEachHidden(IntConsumer action) {
    memory.hidden.stream().mapToInt(gallery::indexOf).filter(index -> index >= 0).forEach(action);
  }

  /** The name of the voice nearest to a centroid, if their cosine reaches the threshold. */
  @Nullable String nearest(float[] centroid, double threshold) {
    float[] direction = new float[centroid.length];
    Vectors.normalize(centroid, 1, direction);
    Voices own = own();
    float[] ownCosines = own.cosines(direction);
    float[] galleryCosines = gallery.voices.cosines(direction);
    forEachHidden(index -> galleryCosines[index] = Float.NaN);
    for (int i = 0; i < own.size(); i++) {
      int twin = inGallery(own.name(i));
      if (twin >= 0) {
        float[] voice = own.sum(i);
        Vectors.add(1, gallery.voices.sum(twin), voice, 0);
        ownCosines[i] = (float) (Vectors.dot(voice, direction) / Vectors.norm(voice));
        galleryCosines[twin] = Float.NaN;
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

  private static int best(float[] cosines, double least) {
    int best = -1;
    for (int i = 0; i < cosines.length; i++) {
      if (cosines[i] >= least && (best < 0 || cosines[i] > cosines[best])) {
        best = i;
      }
    }
    return best;
  }

  private Voices own() {
    return memory.ownNames > 0 && store.get(KEY) instanceof Voices voices ? voices : new Voices();
  }

  private void keep(Voices own) {
    memory.ownNames = own.size();
    if (own.size() == 0) {
      store.remove(KEY);
    } else {
      store.put(KEY, own);
    }
  }
}
