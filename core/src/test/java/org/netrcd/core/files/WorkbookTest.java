package org.netrcd.core.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.core.InputException;
import org.netrcd.core.Networks;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemReader;

/** Workbooks written here cell by cell, for what no spreadsheet saves on request. */
class WorkbookTest extends Samples {
  private static final String SHEET = "xl/worksheets/sheet1.xml";
  private static final String HEADER = row(1, "id", "c2", "c1", "min", "max");
  private static final String COMPUTED = "<calcPr calcId='1'/>";

  /** Writes a row from column A. A cell is a number, a text, or the rest of its own element. */
  private static String row(int number, String... cells) {
    StringBuilder xml = new StringBuilder("<row r='" + number + "'>");
    for (int k = 0; k < cells.length; k++) {
      String cell = cells[k];
      String plain =
          cell.matches("-?\\d[\\d.E-]*")
              ? "><v>" + cell + "</v>"
              : "t='inlineStr'><is><t>" + cell + "</t></is>";
      if (!cell.isEmpty()) {
        xml.append("<c r='" + (char) ('A' + k) + number + "' ");
        xml.append(cell.contains("<") ? cell : plain).append("</c>");
      }
    }
    return xml + "</row>";
  }

  private static Map<String, String> parts(String rows, String calculation) {
    String links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    return new TreeMap<>(
        Map.of(
            "[Content_Types].xml",
            "<Types/>",
            "xl/workbook.xml",
            "<workbook xmlns:r='%s'><sheets><sheet name='S' r:id='a'/></sheets>%s</workbook>"
                .formatted(links, calculation),
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/></Relationships>",
            SHEET,
            "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
  }

  private static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private Problem read(byte[] book) {
    return ProblemReader.of("path").nodes(save("n.xlsx", book)).notes(notes::add).read();
  }

  private static byte[] withMax(String cell, String calculation) throws IOException {
    String rows = HEADER + row(2, "p", "1", "0", "0", "0") + row(5, "q", "1", "0", "0", cell);
    return zip(parts(rows, calculation));
  }

  @ParameterizedTest
  @CsvSource({
    "0.30000000000000004",
    "4.0000000000000001E-3",
    "1.234",
    "1E-30",
    "12345678901234568"
  })
  void aNumberKeepsEveryBit(String stored) throws IOException {
    assertEquals(Double.parseDouble(stored), read(withMax(stored, "")).maxTotal(0));
    assertEquals(List.of(), notes);
  }

  @Test
  void idsAreAsTheSheetShowsThem() throws IOException {
    List<String> stored = List.of("7.0", "1E3", "0.10000000000000001", "a, \"b\"", "x_x000D_\ny");
    StringBuilder rows = new StringBuilder(row(1, "", "id", "L"));
    for (int k = 0; k < stored.size(); k++) {
      rows.append(row(k + 2, "", stored.get(k), "1"));
    }
    assertEquals(
        List.of("7", "1000", "0.1", "a, \"b\"", "x y"),
        read(zip(parts(rows.toString(), ""))).network().ids());
  }

  @Test
  void linksNeedNoHeaderAndMayStartAnywhere() throws IOException {
    String rows = row(3, "", "", "a", "b") + row(4, "", "", "b", "c");
    assertEquals("a-b b-c", links(Networks.read(save("e#1.xlsx", zip(parts(rows, ""))))));
    assertEquals("a-b b-c", links(Networks.read(folder.resolve("e#1.xlsx#s"))));
    refused(() -> Networks.read(folder.resolve("e#1.xlsx#T")), "no sheet 'T', only 'S'");
    save("e.csv", "a,b");
    refused(() -> Networks.read(folder.resolve("e.csv#S")), "no workbook");
  }

  @Test
  void aFormulaGivesItsStoredValue() throws IOException {
    assertEquals(6, read(withMax("><f>2*3</f><v>6</v>", "")).maxTotal(0));
    assertEquals(0, read(withMax("><f>0*3</f><v>0</v>", COMPUTED)).maxTotal(0));
    for (String empty : List.of("", "t='str'><f>\"\"</f><v></v>")) {
      assertEquals(Double.POSITIVE_INFINITY, read(withMax(empty, COMPUTED)).maxTotal(0));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ><f>2*3</f>                     | <calcPr/>                    | n.xlsx#S: cell E5 has a formula
          ><f>2*3</f><v/>                 | ``                           | n.xlsx#S: cell E5 has a formula
          ><f>2*3</f><v>0</v>             | <calcPr fullCalcOnLoad='1'/> | n.xlsx#S: cell E5 has a formula
          t='e'><v>#N/A</v>               | ``                           | n.xlsx#S: cell E5 holds the error
          t='e'><f>1/0</f><v>#DIV/0!</v>  | ``                           | '#DIV/0!'
          many                            | ``                           | n.xlsx#S, line 5, column 'max'
          1,250                           | ``                           | '1,250' is ambiguous
          t='s'><v>2000000000</v>         | ``                           | a text that is missing
          ></c><c r='ZZZZZZ5'>            | ``                           | no sheet has a cell
          ></c><c r='F9999999'><v>1</v>   | ``                           | no sheet has a row
          ><v>1</w>                       | ``                           | malformed
          """)
  void aBadCellIsNamed(String cell, String calculation, String message) {
    refused(() -> read(withMax(cell, calculation)), message);
  }

  @Test
  void noEntityIsLoaded() {
    Map<String, String> parts = parts(row(1, "id", "L") + row(2, "&e;", "1"), "");
    String doctype = "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + save("id", "p").toUri() + "'>]>";
    parts.put(SHEET, doctype + parts.get(SHEET));
    refused(() -> read(zip(parts)), "n.xlsx", "DOCTYPE");
  }

  @Test
  void whatIsUnpackedIsLimited() throws IOException {
    Map<String, String> parts = parts(HEADER, "");
    parts.put("xl/padding", " ".repeat(33 << 20));
    byte[] book = zip(parts);
    refused(() -> read(book), "times its size", "netrcd.limit.ratio");
    System.setProperty("netrcd.limit.bytes", "100000");
    try {
      refused(() -> read(book), "bytes after decompression", "netrcd.limit.bytes");
    } finally {
      System.clearProperty("netrcd.limit.bytes");
    }
  }

  @Test
  void otherKindsOfBookAreRefusedByName() {
    refused(() -> read(zip(Map.of("content.xml", ""))), ".ods");
    refused(() -> read(zip(Map.of("xl/workbook.bin", ""))), ".xlsb");
    refused(() -> read(zip(Map.of("n.csv", "id,L"))), "zip archive", "unpack");
    refused(() -> read("\u00d0\u00cf\21\u00e0".getBytes(ISO_8859_1)), ".xls", "encrypted");
    refused(() -> read(zip(parts("", ""))), "empty");
  }

  @Test
  void aDamagedBookIsRefusedOrReadRightly() throws IOException {
    byte[] whole = withMax("75", "");
    SplittableRandom random = new SplittableRandom(3);
    for (int tries = Integer.getInteger("netrcd.fuzz", 100); tries > 0; tries--) {
      byte[] book = whole.clone();
      book[random.nextInt(book.length)] = (byte) random.nextInt();
      try {
        assertEquals(75, read(book).maxTotal(0));
      } catch (InputException e) {
        assertTrue(e.getMessage().contains("n.xlsx"), e.getMessage());
      }
    }
  }
}
