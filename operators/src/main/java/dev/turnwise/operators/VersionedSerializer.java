package dev.turnwise.operators;

import java.io.IOException;
import java.util.function.Function;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;

/**
 * A serializer whose every value starts with the version of its layout. A later release reads old
 * and new values side by side, so state never needs a migration.
 *
 * <p>Savepoints name each subclass's {@code Snapshot} class: those must never move.
 */
abstract class VersionedSerializer<T> extends TypeSerializer<T> {
  private static final long serialVersionUID = 1;

  abstract void write(T value, DataOutputView out) throws IOException;

  abstract T read(DataInputView in) throws IOException;

  /** The layout that {@link #write} and {@link #read} have. */
  int version() {
    return 1;
  }

  /** A subclass whose layout has changed overrides this for the earlier ones. */
  T readOther(int version, DataInputView in) throws IOException {
    throw new SuppressRestartsException(
        new IncompatibleStateException(
            "the saved state has layout "
                + version
                + ", which this release of turnwise does not know; run the release that saved it"));
  }

  @Override
  public final void serialize(T value, DataOutputView out) throws IOException {
    out.writeByte(version());
    write(value, out);
  }

  @Override
  public final T deserialize(DataInputView in) throws IOException {
    int version = in.readUnsignedByte();
    return version == version() ? read(in) : readOther(version, in);
  }

  @Override
  public final T deserialize(T reuse, DataInputView in) throws IOException {
    return deserialize(in);
  }

  @Override
  public final T copy(T from, T reuse) {
    return copy(from);
  }

  @Override
  public final void copy(DataInputView in, DataOutputView out) throws IOException {
    serialize(deserialize(in), out);
  }

  @Override
  public final @Nullable T createInstance() {
    return null;
  }

  @Override
  public final boolean isImmutableType() {
    return false;
  }

  @Override
  public final int getLength() {
    return -1;
  }

  /** A subclass with a buffer of its own overrides this. */
  @Override
  public TypeSerializer<T> duplicate() {
    return this;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return getClass().isInstance(other);
  }

  @Override
  public final int hashCode() {
    return getClass().hashCode();
  }

  static void writeBytes(byte[] bytes, DataOutputView out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** Reads bytes that the model has laid out, and versioned, itself. */
  static <S> S readState(DataInputView in, Function<byte[], S> fromBytes) throws IOException {
    byte[] bytes = readBytes(in);
    try {
      return fromBytes.apply(bytes);
    } catch (IllegalArgumentException e) {
      throw new SuppressRestartsException(
          new IncompatibleStateException(String.valueOf(e.getMessage())));
    }
  }

  static byte[] readBytes(DataInputView in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }
}
