import com.google.common.hash.BloomFilter;
import com.google.common.hash.Funnel;
import com.google.common.hash.Funnels;
import com.google.common.hash.HashCode;
import com.google.common.hash.HashFunction;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.BaseEncoding;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Answers the questions of jvm.test.ts with real Guava, one line for each line.
 *
 * A question is words with spaces between them, and a word is fields with colons between them. Bytes are in hex, and a
 * string is the hex of its big-endian UTF-16 units, so that lone surrogates arrive whole.
 */
public class GuavaOracle {
  public static void main(String[] arguments) throws Exception {
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
    for (String line; (line = input.readLine()) != null; ) {
      var words = List.of(line.split(" ", -1));
      System.out.println(answer(words.get(0), words.get(1), words.subList(2, words.size())));
    }
  }

  static Object answer(String question, String subject, List<String> rest) throws Exception {
    return switch (question) {
      case "hash" -> hash(function(subject), rest);
      case "zeros" -> hashZeros(function(subject), Integer.parseInt(rest.get(0)));
      case "bucket" -> Hashing.consistentHash(HashCode.fromString(subject), Integer.parseInt(rest.get(0)));
      case "combine" -> combine(subject, rest.stream().map(HashCode::fromString).toList());
      case "create" -> written(BloomFilter.create(funnel("int"), Long.parseLong(subject), Double.parseDouble(rest.get(0))));
      case "fill" -> fill(read(subject, rest.get(0)), rest.subList(1, rest.size()));
      case "query" -> query(read(subject, rest.get(0)), rest.subList(1, rest.size()));
      case "encode" -> encoding(subject).encode(bytes(rest.get(0))).replace("\n", "\\n");
      case "decode" -> decode(encoding(subject), text(rest.get(0)));
      default -> throw new IllegalArgumentException(question);
    };
  }

  static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex);
  }

  static String text(String hex) {
    return ByteBuffer.wrap(bytes(hex)).asCharBuffer().toString();
  }

  static HashFunction function(String word) throws ReflectiveOperationException {
    var fields = word.split(":");
    var name = fields[0].equals("murmur3_32") ? "murmur3_32_fixed" : fields[0];
    if (fields.length == 1) return (HashFunction) Hashing.class.getMethod(name).invoke(null);
    if (fields.length == 3) return Hashing.sipHash24(Long.parseLong(fields[1]), Long.parseLong(fields[2]));
    if (name.startsWith("hmac")) return (HashFunction) Hashing.class.getMethod(name, byte[].class).invoke(null, bytes(fields[1]));
    return (HashFunction) Hashing.class.getMethod(name, int.class).invoke(null, Integer.parseInt(fields[1]));
  }

  static HashCode hash(HashFunction function, List<String> puts) {
    Hasher hasher = function.newHasher();
    for (var put : puts) {
      var fields = put.split(":", -1);
      var value = fields[1];
      switch (fields[0]) {
        case "putByte" -> hasher.putByte(Byte.parseByte(value));
        case "putShort" -> hasher.putShort(Short.parseShort(value));
        case "putInt" -> hasher.putInt(Integer.parseInt(value));
        case "putLong" -> hasher.putLong(Long.parseLong(value));
        case "putFloat" -> hasher.putFloat((float) Double.parseDouble(value));
        case "putDouble" -> hasher.putDouble(Double.parseDouble(value));
        case "putBoolean" -> hasher.putBoolean(Boolean.parseBoolean(value));
        case "putChar" -> text(value).chars().forEach(unit -> hasher.putChar((char) unit));
        case "putBytes" -> hasher.putBytes(bytes(value));
        case "putUnencodedChars" -> hasher.putUnencodedChars(text(value));
        case "putString" -> hasher.putString(text(value), Charset.forName(fields[2]));
        default -> throw new IllegalArgumentException(put);
      }
    }
    return hasher.hash();
  }

  static HashCode hashZeros(HashFunction function, int mebibytes) {
    Hasher hasher = function.newHasher();
    var chunk = new byte[1 << 20];
    for (int i = 0; i < mebibytes; i++) hasher.putBytes(chunk);
    return hasher.hash();
  }

  static HashCode combine(String order, List<HashCode> codes) {
    return order.equals("ordered") ? Hashing.combineOrdered(codes) : Hashing.combineUnordered(codes);
  }

  /** Guava's funnel of that kind, for values that are still words. */
  static Funnel<String> funnel(String kind) {
    return switch (kind) {
      case "int" -> (word, into) -> Funnels.integerFunnel().funnel(Integer.valueOf(word), into);
      case "long" -> (word, into) -> Funnels.longFunnel().funnel(Long.valueOf(word), into);
      case "bytes" -> (word, into) -> Funnels.byteArrayFunnel().funnel(bytes(word), into);
      case "chars" -> (word, into) -> Funnels.unencodedCharsFunnel().funnel(text(word), into);
      default -> (word, into) -> Funnels.stringFunnel(Charset.forName(kind)).funnel(text(word), into);
    };
  }

  static BloomFilter<String> read(String kind, String hex) throws IOException {
    return BloomFilter.readFrom(new ByteArrayInputStream(bytes(hex)), funnel(kind));
  }

  static String written(BloomFilter<String> filter) throws IOException {
    var output = new ByteArrayOutputStream();
    filter.writeTo(output);
    return HexFormat.of().formatHex(output.toByteArray());
  }

  static String fill(BloomFilter<String> filter, List<String> values) throws IOException {
    values.forEach(filter::put);
    return written(filter);
  }

  static List<Object> query(BloomFilter<String> filter, List<String> values) {
    var answers = values.stream().map(filter::mightContain).toList();
    return List.of(answers, filter.approximateElementCount(), filter.expectedFpp());
  }

  static BaseEncoding encoding(String word) throws ReflectiveOperationException {
    var fields = word.split(":");
    var encoding = (BaseEncoding) BaseEncoding.class.getMethod(fields[0]).invoke(null);
    for (var option : Arrays.copyOfRange(fields, 1, fields.length)) {
      encoding = switch (option) {
        case "withPadChar" -> encoding.withPadChar('~');
        case "withSeparator" -> encoding.withSeparator(",\n", 3);
        default -> (BaseEncoding) BaseEncoding.class.getMethod(option).invoke(encoding);
      };
    }
    return encoding;
  }

  static String decode(BaseEncoding encoding, String text) {
    try {
      return HexFormat.of().formatHex(encoding.decode(text));
    } catch (IllegalArgumentException refusal) {
      return "refused";
    }
  }
}
