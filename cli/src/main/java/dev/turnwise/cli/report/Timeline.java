package dev.turnwise.cli.report;

import dev.turnwise.model.metrics.DiarizationScore;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who spoke when on one clock of one stream.
 *
 * @param turns as an RTTM file would hold them
 * @param reference empty if the truth is not known; then there is no score either
 */
public record Timeline(
    String title,
    List<SpeakerTurn> turns,
    List<SpeakerTurn> reference,
    @Nullable DiarizationScore score) {}
