package org.netrcd.core.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.netrcd.core.InputException;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemReader;

/** Tables of two units, whose costs at x = (1, 2) add up to 6 + 32, with totals from 30 to 300. */
class DispatchTableTest extends Samples {
  private static final String ROWS = "\nG1,1,2,3,10,100\nG2,4,5,6,20,200\n";
  private static final double[] X = {1, 2};

  private Problem read(String text, String columns) {
    return read(ProblemReader.of("path"), text, columns);
  }

  private Problem read(ProblemReader graph, String text, String columns) {
    Map<String, String> chosen = new HashMap<>();
    for (String pair : columns.isEmpty() ? new String[0] : columns.split(",", -1)) {
      chosen.put(pair.split("=", -1)[0], pair.split("=", -1)[1]);
    }
    return graph.nodes(save("n.csv", text)).columns(chosen).notes(notes::add).read();
  }

  private static void assertUnits(Problem problem) {
    assertEquals(List.of("G1", "G2"), problem.network().ids());
    assertEquals(
        List.of(38.0, 30.0, 300.0),
        List.of(problem.objective(X), problem.minTotal(0), problem.maxTotal(0)));
  }

  private void assertNote(String words) {
    assertTrue(notes.stream().anyMatch(note -> note.contains(words)), notes::toString);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,c2,c1,c0,Pmin,Pmax",
        "Unit,c2,c1,c0,PgMin,PgMax",
        "name,cp2_eur_per_mw2,cp1_eur_per_mw,cp0_eur,min_p_mw,max_p_mw",
        "gen_id,c_2,c_1,c_0,p_min_mw,p_max_mw",
        "Unit No.,c2 ($/MW^2h),c1 ($/MWh),c0 ($/h),min (MW),max (MW)",
        "GEN UID,C2 $/MW2h,C1 $/MWh,C0 $/h,PMin MW,PMax MW",
        "Generator,Quadratic cost,Linear cost,Fixed cost,Minimum output [MW],Maximum output [MW]",
        "Unit #,c2,c1,no_load_cost,P_{i}^{min},P_{i}^{max}",
        "node,c2,c1,c0,lb,ub",
        "name,marginal_cost_quadratic,marginal_cost,c0,min,p_nom",
        "Generator,c2,c1,c0,P_lo,P_hi",
        "Generator,c2,c1,c0,P lo (MW),P hi (MW)",
        "id,c2,c1,c0,lower_bound,Upper Limit",
        "id,c2,c1,c0,P (min),P (max)",
        "id,c2,c1,c0,Pm\u00edn,Pm\u00e1x",
        "id,c2,c1,c0,MinCapacity,MaxCapacity",
        "id,c2,c1,c0,xmin,xmax",
        "id,$c_2$,$c_1$,$c_0$,$P_i^{\\min}$ (MW),$P_i^{\\mathrm{max}}$ (MW)",
        ",c2,c1,c0,MWmin,MWmax",
        "Unit,c2,c1,c0,Pmin,Pmax\n,$/MW^2h,$/MWh,$/h,(MW),(MW)",
        "Unit,Costs,,,Pmin,Pmax\nid,c2,c1,c0,Pmin,Pmax",
        "Table 1: unit data\nUnit,c2,c1,c0,Pmin,Pmax"
      })
  void theUsualNamesAreRead(String header) {
    assertUnits(read(header + ROWS, ""));
    assertNote("as max");
  }

  /** The first setting that the refusal advises is the right one for these rows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Unit,a,b,c,Pmin,Pmax                  | either order
          id,a,b,c,min,max                      | either order
          Unit,a ($/MW2h),b ($/MWh),c,Pmin,Pmax | either order
          i,a_i,b_i,c_i,Pmin,Pmax               | either order
          Unit,alpha,beta,gamma,Pmin,Pmax       | either order
          id,c2,c1,c0,min,capacity              | 'capacity' looks like a limit
          id,c2,c1,c0,min,p_nom,sign            | 'p_nom' looks like a limit
          id,c2,c1,c0,min,Rated power (MW)      | looks like a limit
          id,c2,c1,c0,min,p_max_pu              | 'p_max_pu' looks like a limit
          id,c2,c1,c0,min (%),max               | looks like a limit
          id,c2,c1,c0,EcoMin,max                | 'EcoMin' looks like a limit
          id,c2,c1,c0,min,u                     | 'u' looks like a limit
          id,c2,c1,c0,min,up limit              | 'up limit' looks like a limit
          id,c2,c1,c0,xl,max                    | 'xl' looks like a limit
          id,c2,c1,c0,Pinf,max                  | 'Pinf' looks like a limit
          id,c2,c1,c0,min,PH                    | 'PH' looks like a limit
          id,c2,c1,c0,min,ubound                | 'ubound' looks like a limit
          id,c2,c1,c0,min,Imax                  | 'Imax' looks like a limit
          id,c2,c1,c0,min,limit                 | 'limit' looks like a limit
          id,c2,c1,c0,PLo (MW),PHi (MW)         | 'PHi (MW)' looks like a limit
          id,c2,c1,c0,min,phi                   | 'phi' looks like a limit
          id,c2,c1,c0,min,x.up                  | 'x.up' looks like a limit
          id,c2,c1,c0,min,Pmaks                 | 'Pmaks' looks like a limit
          id,c2,c1,c0,min,\u4e0a\u9650          | looks like a limit
          id,c2,c1,c0,Pmin,Size                 | 'Size' looks like a limit, as it follows 'Pmin'
          id,c2,c1,c0,Pmin (kW),Pmax (MW)       | differ in their units
          id,c2,c1,c0,min,max,Pmax              | both 'max' and 'Pmax'
          Unit,a,b,c,Pmin,Pmax,d                | logistic
          id,a,b,c,min,max,d,e                  | logistic
          """)
  void aDoubtIsPutToTheUserWhoseAnswerSettlesIt(String header, String doubt) {
    String text = header + ROWS;
    String message = assertThrows(InputException.class, () -> read(text, "")).getMessage();
    assertTrue(message.contains("line 1") && message.contains(doubt), message);
    assertFalse(message.contains("'d'"), message);
    Matcher advice = Pattern.compile("columns = (\\S*\\w)").matcher(message);
    assertTrue(advice.find(), message);
    assertUnits(read(text, advice.group(1)));
  }

  @Test
  void columnsGoByNameOrNumberEvenWithNoHeader() {
    String numbers = "id=1,c2=2,c1=3,c0=4,min=5,max=6";
    assertUnits(read(ROWS, numbers));
    assertUnits(read("wer,x,y,z,von,bis" + ROWS, numbers));
    assertUnits(read("wer,x,y,z,von,bis" + ROWS, "id=WER,c2=x,c1=y,c0=z,min=von,max=6"));
    assertUnits(read("id,c0,c1,c2,max,min" + ROWS, "c2=c0,c0=c2,min=max,max=min"));
    assertUnits(read("id,c1,c2,c3,min,max" + ROWS, "c2=c1,c1=c2,c0=c3"));
    Problem linear = read("id,c2,price,c0,min,capacity" + ROWS, "c2=none,c1=price,max=none");
    assertEquals(5 + 16, linear.objective(X));
    assertEquals(Double.POSITIVE_INFINITY, linear.maxTotal(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,c2,c1,c0,min,max     | Unit=id | left of '='
          id,c2,c1,c0,min,max     | max=top | 'top'
          id,c2,c1,c0,min,max     | max=7   | for a constant write 7.0
          id,c2,c1,c0,min,max     | min=2   | for a constant write 2.0
          id,c2,c1,c0,min,max     | max=max*top | 'top'
          id,c2,c1,c0,min,max     | id=0.5  | '0.5'
          name,p,q,r,Pmin,Pmax    | 'c2=p,c1=z' | names the column 'z'
          wer,p,q,r,von,bis       | 'c2=y,c1=z' | a header that names 'y', 'z'
          name,p,c1,c0,min,max    | ''      | c2=none,c1=c1
          id,c2,c1,c0,qmin,qmax   | ''      | 'qmin' looks like a limit
          id,a,b,c,min,max        | c2=a    | c1=COLUMN
          id,c1,c2,c3,min,max     | ''      | 'c3' looks like a term
          id,x,y,cost,Pmin,Pmax   | ''      | c2=COLUMN
          Unit,c2,c1,c0,Pmax,Pmin | ''      | line 2, column 'Pmin'
          """)
  void whatCannotBeSettledIsRefused(String header, String columns, String cause) {
    refused(() -> read(header + ROWS, columns), "n.csv", cause);
  }

  @ParameterizedTest
  @CsvSource({"'',''", "-inf,inf", "-Inf,+Inf", "inf,Infinity", "none,NONE", "-,-", "NA,\u221e"})
  void anEmptyCellOrInfinityIsNoLimit(String min, String max) {
    Problem problem = read("id,c2,c1,Pmin,Pmax\np,1,1," + min + "," + max + "\nq,1,1,0,9", "");
    assertEquals(Double.NEGATIVE_INFINITY, problem.minTotal(0));
    assertEquals(Double.POSITIVE_INFINITY, problem.maxTotal(0));
  }

  @Test
  void aRowThatStopsShortIsNotTakenForOneWithNoLimit() {
    refused(() -> read("id,c2,c1,min,max\np,1,1,0,9\nq,1,1,0", ""), "line 3", "truncated");
  }

  @Test
  void limitsOnOtherThingsAreNamedInANote() {
    assertUnits(read("Unit,c2,c1,c0,Pmin,Pmax,Qmin,Qmax,min_up_time,capacity,admin" + ROWS, ""));
    assertNote("no limit is taken from 'Qmin', 'Qmax', 'min_up_time', 'capacity';");
    Problem free = read("id,c2,c1,c0,Vmin,ramp_limit" + ROWS, "");
    assertEquals(Double.NEGATIVE_INFINITY, free.minTotal(0));
  }

  @Test
  void lettersKeepTheirMeaningAndANoteSaysSoWhereItMaySurprise() {
    String rows = "\np,2,0,0,0,1\nq,2,0,0,0,1\n";
    for (String last : List.of("R", "e", "min")) {
      notes.clear();
      assertEquals(5 + 2 * Math.log(2), read("id,a,b,c,d," + last + rows, "").objective(X), 1e-14);
      assertEquals(!last.equals("R"), notes.toString().contains("logistic"), last);
    }
    assertEquals(2, read("id,a,b,c,d,max,x,y" + rows, "").maxTotal(0));
    assertEquals(2, read("id,a,b,c,d,Pmax" + rows, "a=a").maxTotal(0));
  }

  @Test
  void aUnitOutOfServiceIsHeldAtZero() {
    String text = "id,c2,c1,c0,Pmin,Pmax,in_service\nG1,1,2,3,10,100,True\nG2,4,5,6,20,200,False\n";
    Problem problem = read(text, "");
    assertEquals(List.of(6.0, 100.0), List.of(problem.objective(X), problem.maxTotal(0)));
    assertNote("1 unit out of service");
    assertUnits(read(text, "status=none"));
  }

  private Problem flagged(String header, String first, String second, String columns) {
    String rows = "\nG1,1,2,3,10,100," + first + "\nG2,4,5,6,20,200," + second;
    return read("id,c2,c1,c0,min,max," + header + rows, columns);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          active         | True      | False   | ''
          Available      | yes       | no      | ''
          is_enabled     | 1.0       | 0.0     | ''
          status         | 1         | -1      | ''
          status         | operating | retired | ''
          out_of_service | FALSE     | TRUE    | ''
          retired        | ''        | y       | ''
          outage         | 0         | 1       | ''
          maintenance    | ''        | x       | ''
          active,retired | 1,0       | 1,1     | ''
          Betrieb        | ja        | nein    | status=Betrieb
          kaputt         | 0         | 1       | out=kaputt
          status         | 8         | -5      | status=status
          """)
  void aFlagOfEitherSenseTakesAUnitOut(String header, String first, String second, String columns) {
    assertEquals(100, flagged(header, first, second, columns).maxTotal(0));
    assertNote("1 unit out of service");
    assertUnits(flagged(header, first, second, "status=none"));
  }

  @ParameterizedTest
  @CsvSource({"outage,0.02,0,'outage'", "active,35,0,'active'", "Betrieb,1,0,status=Betrieb"})
  void aColumnThatNeedNotBeAFlagIsOnlyNamed(String header, String a, String b, String note) {
    assertUnits(flagged(header, a, b, ""));
    assertNote(note);
  }

  @Test
  void aFlagNeedsNeitherLimitsNorAQuadratic() {
    assertEquals(1, read("id,c2,c1,active\np,1,0,1\nq,1,0,0", "").objective(X));
    Problem logistic = read("id,a,b,c,d,active\np,2,0,0,0,1\nq,2,0,0,0,0", "");
    assertEquals(1 + Math.log(2), logistic.objective(X), 1e-15);
  }

  @Test
  void hoursOnAndOffAreNoFlag() {
    refused(() -> flagged("status", "8", "-5", ""), "line 3", "hours", "status=none");
    assertUnits(flagged("status", "8", "2", ""));
  }

  /** The ratings are 200 and 400. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p_nom,p_min_pu,p_max_pu   | 0.05,0.5 | ''
          rating,Min (%),Max (%)    | 5,50     | max=rating
          capacity,min_frac,max_pu  | 0.05,0.5 | max=capacity
          size,lo,hi                | 0.05,0.5 | min=lo*size,max=size * 7
          p_nom,lo,p_max_pu         | 0.05,0.5 | min=lo*p_nom
          size,lo,hi                | 5,50     | min=lo*size*0.01,max=hi*size*1e-2
          """)
  void aLimitMayBeAShareOfARating(String header, String shares, String columns) {
    String rows = "\nG1,1,2,3,200," + shares + "\nG2,4,5,6,400," + shares;
    assertUnits(read("id,c2,c1,c0," + header + rows, columns));
  }

  /** The first product that the refusal advises is the right one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Pmin,Pmax,max_pu               | 10,200,0.5   | 20,400,0.5   | ''
          Pmin,capacity,availability     | 10,200,0.5   | 20,200,1     | max=capacity
          Pmin,capacity,max_pct          | 10,200,0.5   | 20,400,0.5   | max=capacity
          Pmin,p_nom,p_max_pu            | 10,100,1     | 20,160,1.25  | ''
          Min_Power,Existing_Cap_MW,Zone | 0.1,100,1    | 0.1,200,1    | max=Existing_Cap_MW
          min_load,Pmax,Zone             | 0.1,100,1    | 0.1,200,1    | ''
          """)
  void aDoubtfulShareIsPutToTheUser(String header, String first, String second, String columns) {
    String text = "id,c2,c1,c0," + header + "\nG1,1,2,3," + first + "\nG2,4,5,6," + second;
    String message = assertThrows(InputException.class, () -> read(text, columns)).getMessage();
    Matcher advice = Pattern.compile("columns = (\\S*[*]\\w+)").matcher(message);
    assertTrue(message.contains("share of") && advice.find(), message);
    assertUnits(read(text, (columns.isEmpty() ? "" : columns + ",") + advice.group(1)));
  }

  @Test
  void limitsOnASystemBaseAreNoShares() {
    assertUnits(flagged("Pmin_pu,Pmax_pu", "0.1,1", "0.2,2", ""));
    assertUnits(flagged("max_pu", "0.5", "1", "max=max*1.0"));
  }

  @Test
  void aLowerLimitThatIsMissingIsNotedOrGivenAsAConstant() {
    String rows = "\np,1,1,9\nq,1,1,9";
    assertEquals(0, read("id,c2,c1,max" + rows, "min=0").minTotal(0));
    assertEquals(-5, read("id,c2,c1,max" + rows, "min=-2.5").minTotal(0));
    assertEquals(0, read(rows, "id=1,c2=2,c1=3,min=0").minTotal(0));
    assertEquals(Double.NEGATIVE_INFINITY, read("id,c2,c1,max" + rows, "min=none").minTotal(0));
    assertEquals(List.of(), notes);
    read("id,c2,c1,size" + rows, "max=size");
    assertOneNote("x may be negative; for one of 0, use the setting columns = min=0");
    assertEquals(0, read("id,c2,c1,p_nom" + rows, "").minTotal(0));
  }

  @Test
  void aColumnMayBeNamedLikeAConstantOrAProduct() {
    assertUnits(read("0,1,2,3,4,5" + ROWS, "id=0,c2=1,c1=2,c0=3,min=4,max=5"));
    assertUnits(read("wer,x*x,x,z,von,bis" + ROWS, "id=1,c2=x*x,c1=3,c0=4,min=5,max=6"));
  }

  @Test
  void costsWithNoSecondTermAreLinear() {
    assertEquals(2 + 10, read("id,c1,min,max,fuel\np,2,0,9,gas\nq,5,0,9,oil", "").objective(X));
    assertNote("the costs are linear");
  }

  @Test
  void aCommaThatMayGroupThousandsIsNeverPassedInSilence() {
    refused(() -> read("id,c2,c1,min,max\np,1,1,0,\"1,250\"\nq,1,1,0,9", ""), "line 2", "'1,250'");
    assertEquals(10.25, read("id;c2;c1;min;max\np;0,5;1;0;1,250\nq;1;1;0;9", "").maxTotal(0));
    assertEquals(List.of(), notes);
    assertEquals(10.25, read("id;c2;c1;min;max\np;1;1;0;1,250\nq;1;1;0;9", "").maxTotal(0));
    assertOneNote("'1,250' on line 2 for a decimal mark");
  }

  @Test
  void aBusNamesItsNodeUnlessUnitsShareIt() {
    ProblemReader graph = ProblemReader.of(save("e.csv", "source,target\nx,y\n"));
    String rows = ",bus,L\ngas,y,1\noil,x,1";
    assertEquals(List.of("y", "x"), read(graph, "name" + rows, "").network().ids());
    refused(() -> read(graph, "name" + rows + "\nsun,x,1", ""), "'x'", "several units");
    refused(() -> read(graph, "id" + rows, ""), "id=bus");
  }

  @Test
  void idsAreGuessedOnlyWhereTheyAreMereNames() {
    String text = "Bus,Unit,L\n2,1,5\n1,2,7\n";
    assertEquals(List.of("1", "2"), read(text, "").network().ids());
    assertEquals(List.of("1", "2"), read("c2,c1\n1,1\n1,1\n", "").network().ids());
    ProblemReader graph = ProblemReader.of(save("e.csv", "source,target\n1,2\n"));
    refused(() -> read(graph, text, ""), "'Bus', 'Unit'", "id=Bus");
    assertEquals(List.of("2", "1"), read(graph, text, "id=Bus").network().ids());
    refused(() -> read(graph, "c2,c1\n1,1\n1,1\n", ""), "id=none");
    assertEquals(2, read(graph, "c2,c1\n1,1\n1,1\n", "id=none").network().size());
  }

  /** For a longer hunt, set -Dnetrcd.fuzz to a number of tries. */
  @Test
  void anyHeaderAndChoiceEndInAProblemOrOneMessage() {
    String[] roles = "id a b c d c2 c1 c0 L min max status out component weight".split(" ", -1);
    String[] names =
        "id Unit Bus a b c d e c2 c1 c3 L Pmin max Pmax cap status  1 3 none ( 0 a*b p_nom max_pu off"
            .split(" ", -1);
    String[] cells = "1 2 3 4 0 -1 inf  off MW".split(" ", -1);
    SplittableRandom random = new SplittableRandom(9);
    int read = 0;
    for (int tries = Integer.getInteger("netrcd.fuzz", 500); tries > 0; tries--) {
      int width = random.nextInt(2, 7);
      String text =
          pick(names, width, random)
              + "\n"
              + pick(cells, width, random)
              + "\n9,9,9,9,9,9".substring(0, 2 * width);
      StringJoiner columns = new StringJoiner(",");
      for (int count = random.nextInt(4); count > 0; count--) {
        columns.add(pick(roles, 1, random) + "=" + pick(names, 1, random));
      }
      try {
        read += read(text, columns.toString()).network().size();
      } catch (InputException e) {
        assertEquals(1, e.getMessage().lines().count(), e.getMessage());
      } catch (RuntimeException e) {
        throw new AssertionError(e + " on " + columns + "\n" + text, e);
      }
    }
    assertTrue(read > 0);
  }

  private static String pick(String[] words, int count, SplittableRandom random) {
    return random
        .ints(count, 0, words.length)
        .mapToObj(k -> words[k])
        .collect(Collectors.joining(","));
  }
}
