package org.netrcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.netrcd.core.CsvWriter;

/** The manual's Python must undo the apostrophe that guards an id in a spreadsheet. */
class PythonSnippetsTest {
  private static final Pattern GUARD = Pattern.compile("GUARD = re\\.compile\\(r\"(.*)\"\\)");

  @ParameterizedTest
  @ValueSource(strings = {"schedules.md", "certificates.md"})
  void idsReadBackAsTheyWere(String page) throws IOException {
    Matcher guard = GUARD.matcher(Files.readString(Run.ROOT.resolve("docs").resolve(page)));
    assertTrue(guard.find());
    for (String id :
        List.of("a", "-a", "=1+1", "@b", "+", "-5", "-.", "-1.2.3", "'-a", "'a", "'-5", "'-.5e3")) {
      StringWriter cell = new StringWriter();
      new CsvWriter(cell).text(id).flush();
      assertEquals(id, cell.toString().replaceFirst(guard.group(1), ""));
    }
  }
}
