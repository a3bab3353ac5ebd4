package org.netrcd.core.internal.io;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Setting;

/**
 * The bytes of an input, unzipped and held to the size limit. The file is read from front to back,
 * so that a pipe will do; its first bytes are kept for telling formats apart. Of a workbook, the
 * bytes are those of one sheet as CSV.
 */
public final class InputFile implements AutoCloseable {
  static final int HEAD = 1 << 16;

  /** Up to this size a file may be zipped however tightly. */
  private static final long ANY_RATIO = 32 << 20;

  private static final int TAR_SIGN = 257;
  private static final String[][] OTHER_KINDS = {
    {
      "\u00d0\u00cf\21\u00e0",
      "an old Excel workbook (.xls) or an encrypted one; save it as .xlsx with no password, or as CSV"
    },
    {"BZh91AY&SY", "compressed with bzip2; unpack it, or use gzip"},
    {"\u00fd7zXZ", "compressed with xz; unpack it, or use gzip"},
    {"(\u00b5/\u00fd", "compressed with zstd; unpack it, or use gzip"},
    {"MATLAB 5.0 MAT", "a binary MAT-file; save the case as a .m file with savecase"},
    {"%PDF-", "a PDF document, not a table or a graph"},
  };

  private String name;
  private boolean isSheet;
  private final Consumer<String> notes;
  private final long limit = Limits.BYTES.value();
  private final long ratioLimit = Limits.RATIO.value();
  private Setting.Names names = Setting::spelled;
  private InputStream stream;
  private byte[] head = new byte[0];

  /** The bytes in memory: the head and, after a mark, all that a pipe has given since. */
  private final List<byte[]> kept = new ArrayList<>();

  private int block;
  private int blockServed;

  /** The file, if it can be opened again. */
  private @Nullable Path regular;

  /** The notes since the mark, or null if there is none. */
  private @Nullable List<String> held;

  private long served;
  private @Nullable Rewound zipped;

  private InputFile(String name, InputStream stream, Consumer<String> notes) {
    this.name = name;
    this.stream = stream;
    this.notes = notes;
  }

  /** Opens a file, a sheet as {@link SheetPath} names it, or standard input for the name "-". */
  public static InputFile open(Path path, Consumer<String> notes) {
    SheetPath given = SheetPath.of(path);
    InputFile file = openFile(given.file(), notes);
    try {
      if (file.opensWith("PK\3\4")) {
        file.becomeSheet(given.sheet());
      } else if (given.sheet() != null) {
        throw file.error(
            "this is no workbook, so it has no sheet " + Messages.quoted(given.sheet()));
      }
      return file;
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  private static InputFile openFile(Path path, Consumer<String> notes) {
    String name = path.toString();
    if (isStandardInput(path)) {
      return of("standard input", System.in, notes);
    }
    if (name.isEmpty()) {
      throw new InputException("the name of an input file is empty");
    }
    if (Files.isDirectory(path)) {
      throw new InputException(name + ": this is a folder, not a file");
    }
    try {
      if (Files.size(path) > Limits.BYTES.value()) {
        throw new InputException(name + ": " + Limits.BYTES.passed(Files.size(path)));
      }
      InputFile file = of(name, Files.newInputStream(path), notes);
      file.regular = Files.isRegularFile(path) && !path.startsWith("/dev") ? path : null;
      return file;
    } catch (IOException e) {
      throw new InputException(name + ": cannot be read: " + Messages.reason(e), e);
    }
  }

  public static boolean isStandardInput(Path path) {
    return path.toString().equals("-");
  }

  /** Takes over a stream, which messages will call by this name. */
  public static InputFile of(String name, InputStream stream, Consumer<String> notes) {
    InputFile file = new InputFile(name, stream, notes);
    try {
      file.readHead();
      return file;
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  private void readHead() {
    try {
      head = stream.readNBytes(HEAD);
      if (head.length > 1 && head[0] == 0x1f && head[1] == (byte) 0x8b) {
        zipped = new Rewound(head, stream);
        stream = new GZIPInputStream(zipped, HEAD);
        head = stream.readNBytes(HEAD);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    kept.clear();
    kept.add(head);
    if (head.length == 0) {
      throw error("the file is empty");
    }
    if (head.length > TAR_SIGN + 5
        && new String(head, TAR_SIGN, 5, StandardCharsets.ISO_8859_1).equals("ustar")
        && head[TAR_SIGN - 1] == 0) {
      throw error("this is a binary file: it is a tar archive; unpack it");
    }
    for (String[] kind : OTHER_KINDS) {
      if (opensWith(kind[0])) {
        throw error("this is a binary file: it is " + kind[1]);
      }
    }
  }

  private boolean opensWith(String sign) {
    return new String(head, 0, Math.min(head.length, 16), StandardCharsets.ISO_8859_1)
        .startsWith(sign);
  }

  private void becomeSheet(@Nullable String sheet) {
    byte[] text = Workbook.sheetAsCsv(this, sheet);
    close();
    stream = new ByteArrayInputStream(text);
    regular = null;
    zipped = null;
    readHead();
    block = 0;
    served = 0;
  }

  void nameSheet(String sheet) {
    name += "#" + sheet;
    isSheet = true;
  }

  /** Returns whether the input cannot be opened again by its name. */
  boolean isStream() {
    return regular == null;
  }

  public String name() {
    return name;
  }

  /** Returns the name's ending in lower case, without its dot and without any ".gz". */
  public String extension() {
    if (isSheet) {
      return "csv";
    }
    String lower = name.toLowerCase(Locale.ROOT);
    String plain = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
    return plain.indexOf('.') < 0 ? "" : plain.substring(plain.lastIndexOf('.') + 1);
  }

  byte[] head() {
    return head;
  }

  boolean isAllHead() {
    return head.length < HEAD;
  }

  /** Returns a silent file that ends with this one's head. */
  InputFile headAlone() {
    InputFile part = new InputFile(name, InputStream.nullInputStream(), note -> {});
    part.head = head;
    part.kept.add(head);
    return part;
  }

  /** Makes {@link #rewind} possible, before any reading, and holds notes back until released. */
  public void mark() {
    held = held == null ? new ArrayList<>() : held;
  }

  /** Goes back to the start of a marked file, and forgets the notes of the reading so far. */
  public void rewind() {
    Objects.requireNonNull(held, "the file was not marked").clear();
    if (regular != null && served > head.length) {
      close();
      try {
        stream = Files.newInputStream(regular);
      } catch (IOException e) {
        throw failure(e);
      }
      readHead();
    }
    block = 0;
    blockServed = 0;
    served = 0;
  }

  /** Ends the reading that a mark began, and passes its notes on. */
  public void release() {
    if (held != null) {
      held.forEach(notes);
      held = null;
      kept.subList(1, kept.size()).clear();
    }
  }

  /** Returns the file's first characters, decoded well enough to recognise a format by. */
  public String opening() {
    Encoding encoding = Encoding.of(head);
    return new String(head, encoding.mark(), head.length - encoding.mark(), encoding.charset());
  }

  /** Reads some bytes and returns how many, or -1 at the end. */
  public int read(byte[] into, int from, int most) {
    int count;
    if (block < kept.size()) {
      count = Math.min(most, kept.get(block).length - blockServed);
      System.arraycopy(kept.get(block), blockServed, into, from, count);
      blockServed += count;
      if (blockServed == kept.get(block).length) {
        block++;
        blockServed = 0;
      }
    } else {
      try {
        count = stream.read(into, from, most);
      } catch (IOException e) {
        throw failure(e);
      }
      if (held != null && regular == null && count > 0) {
        kept.add(Arrays.copyOfRange(into, from, from + count));
        block++;
      }
    }
    served += Math.max(count, 0);
    requireWithinLimits(served, zipped == null ? Long.MAX_VALUE : zipped.consumed);
    return count;
  }

  /** Refuses too many bytes: in all, or for the number that they were unpacked from. */
  void requireWithinLimits(long bytes, long packed) {
    if (bytes > limit) {
      throw error(Limits.BYTES.passed("at least " + bytes));
    }
    if (bytes > ANY_RATIO && bytes / packed > ratioLimit) {
      throw error("the file is " + Limits.RATIO.passed(bytes / packed));
    }
  }

  /** Returns the number of bytes read so far, after decompression. */
  public long bytesRead() {
    return served;
  }

  /** Returns the bytes as a stream, whose failures are {@link InputException}s. */
  public InputStream asStream() {
    return new InputStream() {
      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int from, int most) {
        return InputFile.this.read(into, from, most);
      }
    };
  }

  /** Returns the text, for a format whose lines have no limit. */
  public Reader asReader() {
    Encoding encoding = Encoding.of(head);
    read(new byte[encoding.mark()], 0, encoding.mark());
    return new InputStreamReader(asStream(), encoding.charset());
  }

  /** Sets how this file's messages spell the settings. */
  public InputFile naming(Setting.Names settings) {
    names = settings;
    return this;
  }

  /** Spells a setting for a message, as the caller knows it. */
  public String setting(Setting setting) {
    return names.of(setting, "");
  }

  /** Spells a setting with a value for a message. */
  public String setting(Setting setting, String value) {
    return names.of(setting, value);
  }

  public void note(String text) {
    if (held == null) {
      notes.accept(name + ": " + text);
    } else {
      held.add(name + ": " + text);
    }
  }

  /** Returns what one of this file's refusals says after the file's name. */
  public String cause(InputException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return message.startsWith(name) ? message.substring(name.length() + 2) : message;
  }

  public InputException error(String cause) {
    return new InputException(name + ": " + cause);
  }

  public InputException error(long line, String cause) {
    return new InputException(name + ", line " + line + ": " + cause);
  }

  public InputException error(long line, String column, String cause) {
    return new InputException(name + ", line " + line + ", column " + column + ": " + cause);
  }

  private InputException failure(IOException e) {
    if (e instanceof EOFException) {
      return error("the gzip data end early; the file is truncated");
    }
    return error(
        (e instanceof ZipException ? "the gzip data are damaged: " : "cannot be read: ")
            + Messages.reason(e));
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A stream with its first bytes put back, which counts what is read from it. */
  private static final class Rewound extends SequenceInputStream {
    private long consumed = 1;

    Rewound(byte[] head, InputStream rest) {
      super(new ByteArrayInputStream(head), rest);
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
      int count = super.read(into, from, most);
      consumed += Math.max(count, 0);
      return count;
    }

    /** At 0, GZIPInputStream would silently drop the remaining members of a slow pipe. */
    @Override
    public int available() {
      return 1;
    }
  }
}
