package dev.turnwise.formats.plda;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.numpy.Npz;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A few vectors and matrices out of an {@code .npz} or an HDF5 file. */
final class NamedArrays {
  private static final String HDF5_MAGIC = "\u0089HDF";
  private static final int MAX_HDF5_BYTES = 256 << 20;

  /** {@code axes} leaves out those of length 1, and the last one varies fastest. */
  private record Numbers(int[] axes, double[] values) {}

  private final Location file;
  private final Map<String, Numbers> arrays = new HashMap<>();

  private NamedArrays(Location file) {
    this.file = file;
  }

  static boolean startsHdf5(byte[] head) {
    return new String(head, ISO_8859_1).startsWith(HDF5_MAGIC);
  }

  static NamedArrays fromNpz(Location file, List<String> names, String cure) {
    NamedArrays read = new NamedArrays(file);
    read.require(names, Npz.headers(file).keySet(), cure);
    Npz.open(file)
        .drain(
            member -> {
              if (names.contains(member.name())) {
                double[] values = member.array().toDoubles();
                int[] axes =
                    member.array().header().axes().stream().mapToInt(Long::intValue).toArray();
                read.arrays.put(member.name(), new Numbers(axes, values));
              }
            });
    return read;
  }

  static NamedArrays fromHdf5(Location file, InputStream in, List<String> names, String cure) {
    NamedArrays read = new NamedArrays(file);
    try (HdfFile hdf = HdfFile.fromBytes(whole(file, in))) {
      read.require(names, hdf.getChildren().keySet(), cure);
      for (Node node : hdf) {
        if (node instanceof Dataset array && (names.contains(node.getName()) || isNumber(array))) {
          read.arrays.put(node.getName(), numbers(array));
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      // jHDF throws whatever a damaged file leads it into.
      throw new BadInputException(
          file, "the HDF5 file is cut short, damaged or holds no plain numbers; copy it again", e);
    }
    return read;
  }

  private static boolean isNumber(Dataset array) {
    return array.isScalar() && array.getData() instanceof Number;
  }

  /** A single number in an HDF5 file, which need not be there. */
  double number(String name, double fallback) {
    Numbers number = arrays.get(name);
    return number == null ? fallback : number.values()[0];
  }

  double[] vector(String name) {
    return withAxes(name, 1).values();
  }

  double[][] matrix(String name) {
    Numbers matrix = withAxes(name, 2);
    return rows(matrix.values(), matrix.axes()[0], matrix.axes()[1]);
  }

  static double[][] rows(double[] values, int rows, int columns) {
    return IntStream.range(0, rows)
        .mapToObj(row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns))
        .toArray(double[][]::new);
  }

  private Numbers withAxes(String name, int count) {
    Numbers numbers = arrays.get(name);
    if (numbers == null || numbers.axes().length != count || numbers.values().length == 0) {
      throw new BadInputException(
          file,
          name
              + " is not a "
              + (count == 1 ? "vector" : "matrix")
              + "; check that this is the right file");
    }
    return numbers;
  }

  private void require(List<String> names, Collection<String> present, String cure) {
    if (!present.containsAll(names)) {
      throw new BadInputException(
          file,
          "holds the arrays %s, where %s are needed; %s"
              .formatted(new TreeSet<>(present), names, cure));
    }
  }

  private static byte[] whole(Location file, InputStream in) {
    try {
      byte[] bytes = in.readNBytes(MAX_HDF5_BYTES);
      if (in.read() >= 0) {
        throw new BadInputException(
            file,
            "is larger than 256 MB, as no PLDA or transform is; check that this is the right file");
      }
      return bytes;
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private static Numbers numbers(Dataset dataset) {
    if (dataset.getSizeInBytes() > MAX_HDF5_BYTES) {
      throw new IllegalArgumentException(dataset.getName() + " is too large");
    }
    Object flat = dataset.getDataFlat();
    return new Numbers(
        Arrays.stream(dataset.getDimensions()).filter(size -> size != 1).toArray(),
        IntStream.range(0, Array.getLength(flat))
            .mapToDouble(i -> Array.getDouble(flat, i))
            .toArray());
  }
}
