package dev.turnwise.model.internal.state;

import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.onepass.SpeakerSets;
import dev.turnwise.model.internal.cluster.refine.RefineState;
import dev.turnwise.model.internal.intake.SpeechClock;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.output.OutputState;
import dev.turnwise.model.internal.output.OutputState.Account;
import dev.turnwise.model.internal.output.TurnCutter;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.Arrays;

/**
 * The bytes of a {@link CoreState}, in the notation of {@link StateWriter}.
 *
 * <pre>
 * version 2  u8 2 | head | u8 kind of clusters | common | additions | clusters | captions
 * version 1  u8 1 | head | common | clusters
 *
 * head      i64 fingerprint | string description
 * common    flag begun | i32 dimension | intake | roster | naming | output
 * intake    64 × i64 hash | i32 next | f64 highest start | f64 last start | f64 previous start
 *           | list of held windows | f64 previous end | f64 now
 * roster    i32 numbers used | i32 cap | list of speakers
 * naming    i32 own names | list of i64 hidden name
 * output    i64 next seq | optional string open turn's speaker | f64 its start | f64 last cut
 *           | f64 end | list of accounts
 * additions optional leap | optional window dissenter | i64 gallery digest | i32 clock
 *           | for each account: list of i32 former number
 * clusters  see {@link ClusterLayout}
 * captions  f64 due | f64 kept from | list of (f64 start | f64 end | string speaker)
 *
 * window    f64 start | f64 end | floats x | f64 variance | optional string id
 * speaker   i32 key | string label | flag named | flag enrolled | f64 seconds
 *           | f64 seconds at look-up | f64 last heard
 * leap      f64 start | f64 start before | f64 end before | f64 now before
 * account   string label | f64 seconds | flag labelled | flag announced
 * </pre>
 */
public final class CoreLayout {
  private static final int VERSION = 2;

  private CoreLayout() {}

  public static byte[] write(CoreState state, int sizeHint) {
    StateWriter out = new StateWriter(sizeHint).tag(VERSION);
    out.bits(state.fingerprint).string(state.description).tag(ClusterLayout.kindOf(state.clusters));
    out.flag(state.begun).integer(state.dimension);
    writeIntake(state, out);
    writeRoster(state.roster, out);
    out.integer(state.naming.ownNames).list(state.naming.hidden, out::bits);
    writeOutput(state.output, out);
    writeAdditions(state, out);
    ClusterLayout.write(state.clusters, out);
    writeCaptions(state.output, out);
    return out.toBytes();
  }

  /** Throws IllegalArgumentException for bytes that this release cannot read. */
  public static CoreState read(byte[] bytes) {
    return StateReader.readAll(
        bytes,
        in ->
            switch (in.version()) {
              case 1 -> readVersion1(in);
              case 2 -> readVersion2(in);
              default -> throw in.unknownVersion(VERSION);
            });
  }

  private static CoreState readVersion1(StateReader in) {
    long fingerprint = in.bits();
    String description = in.string();
    Clusterer.State clusters =
        description.startsWith("refine") ? new RefineState() : new SpeakerSets();
    CoreState state = readCommon(in, new CoreState(fingerprint, description, clusters));
    ClusterLayout.readVersion1(in, state);
    TurnCutter turns = state.output.turns;
    state.output.kept.from = turns.speaker == null ? turns.end : turns.turnStart;
    return state;
  }

  private static CoreState readVersion2(StateReader in) {
    CoreState state =
        readCommon(in, new CoreState(in.bits(), in.string(), ClusterLayout.empty(in.tag())));
    readAdditions(in, state);
    ClusterLayout.readVersion2(in, state);
    readCaptions(in, state.output);
    return state;
  }

  private static CoreState readCommon(StateReader in, CoreState state) {
    state.begun = in.flag();
    state.dimension = in.integer();
    readIntake(in, state);
    readRoster(in, state.roster);
    state.naming.ownNames = in.integer();
    in.list(() -> state.naming.hidden.add(in.bits()));
    readOutput(in, state.output);
    return state;
  }

  private static void writeAdditions(CoreState state, StateWriter out) {
    out.optional(
        state.clock.leap,
        leap ->
            out.number(leap.start())
                .number(leap.startBefore())
                .number(leap.endBefore())
                .number(leap.nowBefore()));
    out.optional(state.clock.dissenter, window -> writeWindow(window, out));
    out.bits(state.naming.galleryDigest).integer(state.output.clock);
    state
        .output
        .accounts
        .values()
        .forEach(account -> out.list(account.formerNumbers, out::integer));
  }

  private static void readAdditions(StateReader in, CoreState state) {
    state.clock.leap =
        in.flag() ? new SpeechClock.Leap(in.number(), in.number(), in.number(), in.number()) : null;
    state.clock.dissenter = in.flag() ? readWindow(in) : null;
    state.naming.galleryDigest = in.bits();
    state.output.clock = in.integer();
    for (Account account : state.output.accounts.values()) {
      in.list(() -> account.formerNumbers.add(in.integer()));
    }
  }

  /** Last of all, so that a new turn moves no other byte. */
  private static void writeCaptions(OutputState output, StateWriter out) {
    out.number(output.captionDue).number(output.kept.from);
    out.list(output.kept.turns, t -> out.number(t.start()).number(t.end()).string(t.speaker()));
  }

  private static void readCaptions(StateReader in, OutputState output) {
    output.captionDue = in.number();
    output.kept.from = in.number();
    in.list(() -> output.kept.turns.add(new SpeakerTurn(in.number(), in.number(), in.string())));
  }

  private static void writeIntake(CoreState state, StateWriter out) {
    for (long hash : state.recent.hashes) {
      out.bits(hash);
    }
    out.integer(state.recent.next).number(state.recent.highestStart);
    out.number(state.buffer.lastStart).number(state.clock.previousStart);
    out.list(state.buffer.held, window -> writeWindow(window, out));
    out.number(state.clock.previousEnd).number(state.clock.now);
  }

  private static void readIntake(StateReader in, CoreState state) {
    Arrays.setAll(state.recent.hashes, i -> in.bits());
    state.recent.next = in.integer();
    state.recent.highestStart = in.number();
    state.buffer.lastStart = in.number();
    state.clock.previousStart = in.number();
    in.list(() -> state.buffer.held.add(readWindow(in)));
    state.clock.previousEnd = in.number();
    state.clock.now = in.number();
  }

  private static void writeWindow(Window window, StateWriter out) {
    out.number(window.start()).number(window.end()).floats(window.x()).number(window.variance());
    out.optional(window.id(), out::string);
  }

  private static Window readWindow(StateReader in) {
    return new Window(in.number(), in.number(), in.floats(), in.number(), in.optionalString());
  }

  private static void writeRoster(Roster roster, StateWriter out) {
    out.integer(roster.numbersUsed).integer(roster.cap);
    out.list(
        roster.speakers,
        speaker -> {
          out.integer(speaker.key).string(speaker.label).flag(speaker.named).flag(speaker.enrolled);
          out.number(speaker.seconds).number(speaker.secondsAtLookUp).number(speaker.lastHeard);
        });
  }

  private static void readRoster(StateReader in, Roster roster) {
    roster.numbersUsed = in.integer();
    roster.cap = in.integer();
    in.list(
        () -> {
          Speaker speaker = new Speaker(in.integer(), in.string());
          speaker.named = in.flag();
          speaker.enrolled = in.flag();
          speaker.seconds = in.number();
          speaker.secondsAtLookUp = in.number();
          speaker.lastHeard = in.number();
          roster.speakers.add(speaker);
        });
  }

  private static void writeOutput(OutputState output, StateWriter out) {
    TurnCutter turns = output.turns;
    out.bits(output.nextSeq).optional(turns.speaker, out::string);
    out.number(turns.turnStart).number(turns.lastCut).number(turns.end);
    out.list(
        output.accounts.entrySet(),
        entry -> {
          Account account = entry.getValue();
          out.string(entry.getKey()).number(account.seconds);
          out.flag(account.labelled).flag(account.announced);
        });
  }

  private static void readOutput(StateReader in, OutputState output) {
    TurnCutter turns = output.turns;
    output.nextSeq = in.bits();
    turns.speaker = in.optionalString();
    turns.turnStart = in.number();
    turns.lastCut = in.number();
    turns.end = in.number();
    in.list(
        () -> {
          Account account = output.account(in.string());
          account.seconds = in.number();
          account.labelled = in.flag();
          account.announced = in.flag();
        });
  }
}
