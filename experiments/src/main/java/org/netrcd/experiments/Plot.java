package org.netrcd.experiments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.netrcd.core.Budget;
import org.netrcd.core.Distribution;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.Progress;
import org.netrcd.experiments.internal.drawing.Traffic;
import org.netrcd.experiments.internal.plot.Curve;
import org.netrcd.experiments.internal.plot.CurvePanel;
import org.netrcd.experiments.internal.plot.Figure;
import org.netrcd.experiments.internal.plot.NetworkPanels;
import org.netrcd.experiments.internal.plot.Pdf;
import org.netrcd.experiments.internal.plot.Pictures;
import org.netrcd.experiments.internal.plot.SeriesStyle;
import org.netrcd.sdp.Certificate;
import org.netrcd.sdp.Choice;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.Outages;
import org.netrcd.sdp.Suggestion;

/**
 * A picture, to be written as PNG, SVG or PDF. It needs no display, but a font and the {@code
 * java.desktop} module. The same picture gives the same bytes.
 *
 * <pre>{@code
 * Plot.of(choice).write(Path.of("design.png"));
 * }</pre>
 */
public final class Plot {
  private final Figure figure;
  private final Figure forPaper;

  Plot(Figure figure) {
    this(figure, figure.withoutHeading());
  }

  Plot(Figure figure, Figure forPaper) {
    this.figure = figure;
    this.forPaper = forPaper;
  }

  /**
   * Returns the picture for a paper, whose own caption says what it shows: it has no title, note or
   * verdict. That of a comparison is its curves alone, one column wide.
   */
  public Plot forPaper() {
    return new Plot(forPaper, forPaper);
  }

  /** Draws the network, with each link as wide as its probability. */
  public static Plot of(Choice choice) {
    Distribution distribution = choice.distribution();
    String note =
        subject(distribution.network(), distribution.tau())
            + "."
            + choice.design().map(Design::certificate).map(Plot::proof).orElse("");
    return new Plot(
        new Figure(1000, 700, "Where the steps go under " + choice.rule().name(), note)
            .row(1, NetworkPanels.of(Map.of("", Traffic.of(distribution)))));
  }

  /** Draws the network with the links to add, and the rate after each. */
  public static Plot of(Suggestion suggestion) {
    return new Plot(LinkFigures.of(suggestion));
  }

  /** Draws a distribution's network, with each link coloured by the rate after its loss. */
  public static Plot of(Distribution distribution, Outages outages) {
    return new Plot(LinkFigures.of(distribution, outages));
  }

  private static String proof(Certificate certificate) {
    return " Value "
        + NumberText.significant(certificate.value(), 6)
        + (certificate.budget() == Budget.ROUND ? " per round" : "")
        + (certificate.coversOutages() ? " after the worst outage" : "")
        + ", gap to the proven bound "
        + NumberText.significant(certificate.gap(), 2)
        + ".";
  }

  /** Draws a descent's proven gap and excess cost, from the points that its trace received. */
  public static Plot of(Distribution distribution, List<Progress> points) {
    if (points.isEmpty()) {
      throw new InputException("a descent cannot be drawn from an empty trace");
    }
    Progress last = points.get(points.size() - 1);
    double[] epochs = points.stream().mapToDouble(Progress::epochs).toArray();
    double[] gaps = points.stream().mapToDouble(Progress::gap).toArray();
    double[] above = points.stream().mapToDouble(p -> p.objective() - last.objective()).toArray();
    double smallest =
        Arrays.stream(gaps)
            .filter(gap -> gap > 0 && Double.isFinite(gap))
            .min()
            .orElse(1e-9 * Math.max(1, Math.abs(last.objective())));
    Figure figure =
        new Figure(
            1000,
            560,
            "The descent ends at f = " + NumberText.significant(last.objective(), 12),
            subject(distribution.network(), distribution.tau()) + ".");
    List<Curve> curves = new ArrayList<>();
    figure.key("proven bound on f(x) − f*", new SeriesStyle(2));
    curves.add(Curve.line(new SeriesStyle(2), epochs, gaps));
    figure.key("f(x) − its final value", new SeriesStyle(3));
    curves.add(Curve.line(new SeriesStyle(3), epochs, above));
    return new Plot(
        figure.row(
            1,
            List.of(
                new CurvePanel("", "", CurvePanel.EPOCHS, "excess cost", smallest / 10, curves))));
  }

  static String subject(Network network, int tau) {
    String links = NumberText.count(network.links()) + (network.links() == 1 ? " link" : " links");
    return NumberText.count(network.size()) + " nodes, " + links + ", tau = " + tau;
  }

  /**
   * Refuses, before any long work, a picture that could not be drawn.
   *
   * @throws InputException unless the name ends in .png, .svg or .pdf, and this Java can draw text
   */
  public static void check(Path file) {
    if (Stream.of(".png", ".svg", ".pdf").noneMatch(extension -> hasExtension(file, extension))) {
      throw new InputException(file + ": the name of a picture must end in .png, .svg or .pdf");
    }
    requireGraphics();
  }

  static void requireGraphics() {
    try {
      Pictures.tryOut();
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new InputException(
          "pictures need a font and Java's java.desktop module, and one of them is missing here; "
              + "on Debian or Ubuntu install fontconfig, libharfbuzz0b and fonts-liberation",
          e);
    }
  }

  /**
   * Writes PNG, SVG or PDF, by the file's name. An existing file is replaced whole or not at all.
   */
  public void write(Path file) {
    try (OutputFiles files = new OutputFiles()) {
      write(file, files);
      files.commit();
    }
  }

  /** Does as {@link #write(Path)}, as one of several files that are committed together. */
  public void write(Path file, OutputFiles files) {
    check(file);
    if (hasExtension(file, ".png")) {
      files.bytes(file, out -> out.write(Pictures.png(figure)));
    } else if (hasExtension(file, ".pdf")) {
      files.bytes(file, out -> out.write(Pdf.of(figure)));
    } else {
      files.text(file, out -> out.write(Pictures.svg(figure, "figure")));
    }
  }

  private static boolean hasExtension(Path path, String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  @Override
  public String toString() {
    return figure.description();
  }
}
