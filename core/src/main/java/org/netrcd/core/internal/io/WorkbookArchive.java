package org.netrcd.core.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Checks the zip archive of a workbook before the library reads it. The library sets no limits: it
 * unpacks any amount, and makes room for whatever column or shared text a cell refers to.
 */
final class WorkbookArchive {
  private static final Pattern ADDRESS = Pattern.compile("[$]?[A-Za-z]{1,3}[$]?\\d{1,7}");

  /** What the program that saved a workbook says of its formulas' stored values. */
  enum Results {
    COMPUTED,
    /** The values are stand-ins until a spreadsheet opens the book, as with XlsxWriter's zeros. */
    PENDING,
    UNKNOWN
  }

  private final InputFile file;
  private final int zipped;
  private long unpacked;
  private long sharedTexts;
  private long lastSharedText = -1;
  private Results results = Results.UNKNOWN;

  private WorkbookArchive(InputFile file, int zipped) {
    this.file = file;
    this.zipped = zipped;
  }

  /** Refuses all but a sound .xlsx workbook within the limits. */
  static Results check(InputFile file, byte[] bytes) throws IOException {
    WorkbookArchive archive = new WorkbookArchive(file, bytes.length);
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      archive.check(zip);
    }
    return archive.results;
  }

  private void check(ZipFile zip) throws IOException {
    List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
    List<String> names = parts.stream().map(p -> p.getName().toLowerCase(Locale.ROOT)).toList();
    if (names.contains("content.xml") || names.contains("xl/workbook.bin")) {
      String kind = names.contains("content.xml") ? "OpenDocument (.ods)" : "binary Excel (.xlsb)";
      throw file.error("this is in the " + kind + " format; save it as .xlsx or CSV");
    }
    if (names.stream().noneMatch(name -> name.startsWith("xl/"))) {
      throw file.error("this is a binary file: it is a zip archive and no workbook; unpack it");
    }
    for (int k = 0; k < parts.size(); k++) {
      ZipArchiveEntry part = parts.get(k);
      measure(zip, part);
      if (names.get(k).startsWith("xl/") && names.get(k).endsWith(".xml")) {
        String name = file.name() + ", part " + Messages.quoted(part.getName());
        try (InputFile xml = InputFile.of(name, zip.getInputStream(part), note -> {})) {
          scan(new XmlElements(xml));
        }
      }
    }
    if (lastSharedText >= sharedTexts) {
      throw new IOException("a cell refers to a text that is missing");
    }
  }

  /** Counts the bytes that come out, since the size that an archive declares may be false. */
  private void measure(ZipFile zip, ZipArchiveEntry part) throws IOException {
    if (part.getMethod() != ZipEntry.DEFLATED && part.getMethod() != ZipEntry.STORED) {
      throw new IOException("it is compressed in an unusual way");
    }
    CRC32 checksum = new CRC32();
    byte[] block = new byte[1 << 13];
    try (InputStream in = zip.getInputStream(part)) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        checksum.update(block, 0, count);
        unpacked += count;
        file.requireWithinLimits(unpacked, zipped);
      }
    }
    if (checksum.getValue() != part.getCrc()) {
      throw new IOException("a checksum is wrong");
    }
  }

  private void scan(XmlElements xml) throws IOException {
    while (xml.next()) {
      switch (xml.name()) {
        case "si" -> sharedTexts++;
        case "c" -> scanCell(xml);
        case "calcPr" -> {
          String pending = xml.attribute("fullCalcOnLoad");
          results =
              "1".equals(pending) || "true".equals(pending) ? Results.PENDING : Results.COMPUTED;
        }
        default -> {}
      }
    }
  }

  private void scanCell(XmlElements xml) throws IOException {
    String address = Objects.requireNonNullElse(xml.attribute("r"), "A1");
    if (!ADDRESS.matcher(address).matches()) {
      throw new IOException("no sheet has a cell " + Messages.quoted(address));
    }
    String index = "s".equals(xml.attribute("t")) ? xml.textOf("v") : "";
    if (!index.isEmpty()) {
      lastSharedText = Math.max(lastSharedText, Long.parseLong(index));
    }
  }
}
