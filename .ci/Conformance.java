import java.io.File;
import java.util.TreeSet;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;
import org.verapdf.pdfa.results.TestAssertion;

/** Prints one line for each file: "conforms", or the rules of PDF/A-3u that it breaks. */
class Conformance {
  static String verdict(File book) throws Exception {
    var level = PDFAFlavour.PDFA_3_U;
    try (var document = Foundries.defaultInstance().createParser(book, level);
        var validator = Foundries.defaultInstance().createValidator(level, false)) {
      var outcome = validator.validate(document);
      var broken = new TreeSet<String>();
      for (TestAssertion test : outcome.getTestAssertions()) {
        broken.add(test.getRuleId().getClause() + " " + test.getMessage().replaceAll("\\s+", " "));
      }
      return outcome.isCompliant() ? "conforms" : "breaks " + String.join(" | ", broken);
    }
  }

  public static void main(String[] paths) throws Exception {
    Logger.getLogger("").setLevel(Level.SEVERE);
    VeraGreenfieldFoundryProvider.initialise();
    for (String path : paths) {
      System.out.println(verdict(new File(path)));
    }
  }
}
