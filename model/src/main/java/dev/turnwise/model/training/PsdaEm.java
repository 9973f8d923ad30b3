package dev.turnwise.model.training;

import dev.turnwise.model.backend.Psda;
import dev.turnwise.model.backend.VonMisesFisher;
import dev.turnwise.model.training.TrainingSet.Speaker;
import java.util.Arrays;
import java.util.List;

/** Fits y ~ vMF(μ, between), x ~ vMF(y, within) to embeddings of length 1. */
final class PsdaEm implements Em {
  private final List<Speaker> speakers;
  private final double[] squaredMeans;
  private final double embeddings;
  private final VonMisesFisher vmf;

  private final double[] direction;
  private double between;
  private double within = 1;

  /** The mean of E[y] over the speakers, and of E[y] · x over the embeddings. */
  private final double[] meanSpeaker;

  private double meanCosine;

  PsdaEm(TrainingSet data) {
    speakers = data.speakers();
    squaredMeans = speakers.stream().mapToDouble(s -> Doubles.dot(s.mean(), s.mean())).toArray();
    embeddings = (double) data.embeddingCount();
    vmf = new VonMisesFisher(data.dimension());
    direction = new double[data.dimension()];
    meanSpeaker = new double[data.dimension()];
    for (int k = 0; k < speakers.size(); k++) {
      if (squaredMeans[k] > 0) {
        double weight = 1 / (Math.sqrt(squaredMeans[k]) * speakers.size());
        Doubles.add(weight, speakers.get(k).mean(), meanSpeaker);
      }
    }
    fitPrior();
  }

  @Override
  public double expect() {
    Arrays.fill(meanSpeaker, 0);
    meanCosine = 0;
    double priorWeight = 0;
    double logLikelihood =
        embeddings * vmf.logNormalizer(within) + speakers.size() * vmf.logNormalizer(between);
    for (int k = 0; k < speakers.size(); k++) {
      // The posterior has η = between · μ + pull · mean, and E[y] = scale · η.
      Speaker speaker = speakers.get(k);
      double pull = within * speaker.count();
      double along = Doubles.dot(direction, speaker.mean());
      double squared = between * between + pull * (2 * between * along + pull * squaredMeans[k]);
      double kappa = Math.sqrt(Math.max(0, squared));
      double scale = kappa == 0 ? 0 : vmf.meanLength(kappa) / kappa;
      Doubles.add(scale * pull / speakers.size(), speaker.mean(), meanSpeaker);
      priorWeight += scale * between / speakers.size();
      meanCosine +=
          scale * (between * along + pull * squaredMeans[k]) * speaker.count() / embeddings;
      logLikelihood -= vmf.logNormalizer(kappa);
    }
    Doubles.add(priorWeight, direction, meanSpeaker);
    return logLikelihood;
  }

  @Override
  public void maximize() {
    fitPrior();
    within = vmf.concentration(meanCosine);
  }

  private void fitPrior() {
    double length = Math.sqrt(Doubles.dot(meanSpeaker, meanSpeaker));
    between = vmf.concentration(length);
    Arrays.setAll(direction, i -> length == 0 ? 0 : meanSpeaker[i] / length);
  }

  @Override
  public Psda backend(double shrinkage) {
    return new Psda(direction, between, within);
  }
}
