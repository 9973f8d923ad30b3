package dev.turnwise.model.internal.output;

import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a stream has told its consumers so far, as far as later events depend on it. */
public final class OutputState {
  /** Bounds the numbers by which a speaker can still be forgotten. */
  private static final int MAX_FORMER_NUMBERS = 256;

  /** What consumers know under one label. */
  public static final class Account {
    /** In emitted turns, those of labels merged into this one included. */
    public double seconds;

    /** Whether a label event has borne it. */
    public boolean labelled;

    /** Whether any event has borne it. */
    public boolean announced;

    /** The numbers that merge events have handed to this label, the latest last. */
    public final List<Integer> formerNumbers = new ArrayList<>(0);
  }

  public final TurnCutter turns = new TurnCutter();
  public final Map<String, Account> accounts = new LinkedHashMap<>();
  public final KeptTurns kept = new KeptTurns();
  public long nextSeq;

  /** No caption that waits is ready before this time, so segments need not read their block. */
  public double captionDue = Double.POSITIVE_INFINITY;

  /** How often times have begun again. */
  public int clock;

  /** The label's account, which is opened if there is none. */
  public Account account(String label) {
    Account account = accounts.get(label);
    if (account == null) {
      account = new Account();
      accounts.put(label, account);
    }
    return account;
  }

  boolean isAnnounced(String label) {
    Account account = accounts.get(label);
    return account != null && account.announced;
  }

  /** Hands a number's account and its kept turns to another label. */
  void merge(String number, String into) {
    kept.rename(number, into);
    Account gone = Objects.requireNonNull(accounts.remove(number));
    Account heir = account(into);
    heir.seconds += gone.seconds;
    heir.announced = true;
    List<Integer> numbers = heir.formerNumbers;
    numbers.addAll(gone.formerNumbers);
    numbers.add(Speaker.numberOf(number));
    numbers.subList(0, Math.max(0, numbers.size() - MAX_FORMER_NUMBERS)).clear();
  }

  /** The label that a number has been merged into, or else the given one. */
  public String currentLabel(String label) {
    for (Map.Entry<String, Account> entry : accounts.entrySet()) {
      for (int number : entry.getValue().formerNumbers) {
        if (Speaker.labelOf(number).equals(label)) {
          return entry.getKey();
        }
      }
    }
    return label;
  }

  /** Keeps that many accounts of names that no speaker bears any more, the newest. */
  public void trimTo(Roster roster, int unborne) {
    Iterator<String> labels = accounts.keySet().iterator();
    // One more for unknown.
    while (accounts.size() > roster.speakers.size() + unborne + 1) {
      String label = labels.next();
      if (!label.equals(OutputEvent.UNKNOWN) && roster.find(label) == null) {
        labels.remove();
      }
    }
  }
}
