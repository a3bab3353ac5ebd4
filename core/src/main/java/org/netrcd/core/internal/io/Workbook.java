package org.netrcd.core.internal.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;

/** Picks one sheet of an .xlsx workbook and gives it as CSV, which every reader of rows takes. */
final class Workbook {
  private Workbook() {}

  /**
   * Returns a sheet as UTF-8, and has the file's messages name that sheet from here on.
   *
   * @param wanted the sheet's name; null if the book must have just one that is not empty
   */
  static byte[] sheetAsCsv(InputFile file, @Nullable String wanted) {
    try {
      byte[] bytes = file.asStream().readAllBytes();
      WorkbookArchive.Results results = WorkbookArchive.check(file, bytes);
      try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
        Sheet sheet = wanted == null ? only(file, book) : named(file, book, wanted);
        file.nameSheet(Messages.shown(sheet.getName()));
        SheetText text = new SheetText(file, results, bytes.length);
        try (Stream<Row> rows = sheet.openStream()) {
          rows.forEach(text::add);
        }
        return text.toCsv();
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a faulty file by exceptions of any class.
      throw file.error(
          "this workbook or zip archive is damaged, truncated or of an unusual kind ("
              + Messages.shown(String.valueOf(e.getMessage()))
              + "); save it again as .xlsx or CSV");
    } catch (OutOfMemoryError e) {
      throw file.error("the workbook does not fit in the memory of " + Limits.heapRemedy());
    }
  }

  private static Sheet only(InputFile file, ReadableWorkbook book) throws IOException {
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : book.getSheets().toList()) {
      try (Stream<Row> rows = sheet.openStream()) {
        if (rows.anyMatch(row -> row.stream().anyMatch(Workbook::isFilled))) {
          filled.add(sheet);
        }
      }
    }
    if (filled.isEmpty()) {
      throw file.error("the workbook is empty");
    }
    if (filled.size() > 1) {
      throw file.error(
          "the workbook has the sheets "
              + names(filled)
              + "; name one after the file, as in '"
              + (file.isStream() ? "book.xlsx" : file.name())
              + "#"
              + Messages.shown(filled.get(0).getName())
              + "'");
    }
    return filled.get(0);
  }

  private static boolean isFilled(@Nullable Cell cell) {
    return cell != null && (cell.getFormula() != null || !cell.getText().isBlank());
  }

  /** No two sheets of a book may differ in case alone. */
  private static Sheet named(InputFile file, ReadableWorkbook book, String wanted) {
    List<Sheet> sheets = book.getSheets().toList();
    for (Sheet sheet : sheets) {
      if (sheet.getName().equalsIgnoreCase(wanted)) {
        return sheet;
      }
    }
    throw file.error(
        "the workbook has no sheet " + Messages.quoted(wanted) + ", only " + names(sheets));
  }

  private static String names(List<Sheet> sheets) {
    return Messages.listed(sheets.stream().map(Sheet::getName).toList());
  }
}
