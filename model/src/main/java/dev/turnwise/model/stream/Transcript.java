package dev.turnwise.model.stream;

import java.util.LinkedHashMap;
import java.util.Map;

/** What a stream has told its consumers so far, as far as later events depend on it. */
final class Transcript {
  /** What is known of one label. */
  static final class Account {
    /** In emitted turns, those of labels merged into it included. */
    double seconds;

    boolean labelled;

    /** Whether any event has named it. */
    boolean heard;
  }

  final Timeline timeline;
  final Map<String, Account> accounts = new LinkedHashMap<>();
  long nextSeq;

  Transcript() {
    timeline = new Timeline();
  }

  Transcript(StateReader in) {
    nextSeq = in.bits();
    timeline = new Timeline(in);
    for (int left = in.integer(); left > 0; left--) {
      Account account = account(in.string());
      account.seconds = in.number();
      account.labelled = in.flag();
      account.heard = in.flag();
    }
  }

  void write(StateWriter out) {
    out.bits(nextSeq);
    timeline.write(out);
    out.integer(accounts.size());
    accounts.forEach(
        (label, account) ->
            out.string(label).number(account.seconds).flag(account.labelled).flag(account.heard));
  }

  Account account(String label) {
    Account account = accounts.get(label);
    if (account == null) {
      account = new Account();
      accounts.put(label, account);
    }
    return account;
  }
}
