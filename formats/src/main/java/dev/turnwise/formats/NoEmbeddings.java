package dev.turnwise.formats;

/**
 * The cause of the error for a sound file that holds something other than embeddings. In a folder
 * such a file is passed over, whereas a damaged one is not.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class NoEmbeddings extends Exception {
  private static final long serialVersionUID = 1;

  private NoEmbeddings() {
    super(null, null, false, false);
  }

  /** The exception to throw, given what the file holds and the cure. */
  public static BadInputException in(Object place, String causeAndCure) {
    return new BadInputException(place, causeAndCure, new NoEmbeddings());
  }

  public static boolean caused(BadInputException error) {
    return error.getCause() instanceof NoEmbeddings;
  }
}
