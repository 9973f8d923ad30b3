package dev.turnwise.cli.simulation;

import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.List;

/** What an extractor would send of one stream, and who really spoke. Both are in order of time. */
public record Broadcast(String stream, List<Segment> segments, List<SpeakerTurn> truth) {}
