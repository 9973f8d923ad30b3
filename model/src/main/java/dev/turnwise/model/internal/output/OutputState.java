package dev.turnwise.model.internal.output;

import java.util.LinkedHashMap;
import java.util.Map;

/** What a stream has told its consumers so far, as far as later events depend on it. */
public final class OutputState {
  /** What consumers know under one label. */
  public static final class Account {
    /** In emitted turns, those of labels merged into this one included. */
    public double seconds;

    /** Whether a label event has borne it. */
    public boolean labelled;

    /** Whether any event has borne it. */
    public boolean announced;
  }

  public final TurnCutter turns = new TurnCutter();
  public final Map<String, Account> accounts = new LinkedHashMap<>();
  public long nextSeq;

  /** The label's account, which is opened if there is none. */
  public Account account(String label) {
    Account account = accounts.get(label);
    if (account == null) {
      account = new Account();
      accounts.put(label, account);
    }
    return account;
  }
}
