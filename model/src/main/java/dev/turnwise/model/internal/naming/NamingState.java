package dev.turnwise.model.internal.naming;

import dev.turnwise.model.internal.Digest;
import java.util.ArrayList;
import java.util.List;

/** What a stream keeps at hand about names. Its own enrolled {@link Voices} are a block. */
public final class NamingState {
  /** Forgotten gallery voices, each as its name's {@link Digest}: the name must not be stored. */
  public final List<Long> hidden = new ArrayList<>();

  /** How many names the block holds, so that a stream with none never asks for it. */
  public int ownNames;

  /** The {@link Gallery#digest} of the gallery that the speakers were compared with. */
  public long galleryDigest;
}
