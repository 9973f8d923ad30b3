package dev.turnwise.model.internal.cluster.refine;

/**
 * A set of windows, as the test for two voices sees it.
 *
 * @param square the product of its mean embedding with itself
 * @param time when it was heard, on average
 */
record Speech(double square, double seconds, double time) {
  /** Or else, after days, each new window of a presenter's would be far enough to split off. */
  private static final double FARTHEST = 3600;

  /** The distance that two sets need to be two voices. */
  private static final double APART = 0.195;

  /** It is more if they are short, */
  private static final double DOUBT = 1.15;

  /** less if they are of one size, */
  private static final double BALANCE = 0.06;

  // less if they were heard more than about FAR seconds apart,
  private static final double FAR_DISCOUNT = 0.035;
  private static final double FAR = 270;

  /** and never less than this. */
  private static final double LEAST_APART = 0.18;

  /** Above 0 if the two sets, whose means have that product, are two voices. */
  double margin(Speech other, double product, Scale scale) {
    double lengths = scale.length(square) * scale.length(other.square);
    // An angle counts for more in clean speech, whose means are long.
    double distance = 0.8 * (1 - scale.dot(product) / lengths) * Math.sqrt(lengths / 0.4);
    double needed =
        APART
            + DOUBT * (1 / (seconds + 0.75) + 1 / (other.seconds + 0.75))
            - BALANCE * Math.min(seconds, other.seconds) / Math.max(seconds, other.seconds)
            - FAR_DISCOUNT * Math.log(1 + Math.min(Math.abs(time - other.time), FARTHEST) / FAR);
    return distance - Math.max(needed, LEAST_APART);
  }
}
