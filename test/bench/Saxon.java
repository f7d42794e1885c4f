// Times queries in a warm Saxon: `Saxon.java FILE QUERY...` prints milliseconds and the answer of each.

import java.io.File;
import java.util.*;
import net.sf.saxon.s9api.*;

public class Saxon {
  static double time(XPathExecutable query, XdmNode document, StringBuilder answer) throws Exception {
    long start = System.nanoTime();
    XPathSelector selector = query.load();
    selector.setContextItem(document);
    XdmValue value = selector.evaluate();
    double taken = (System.nanoTime() - start) / 1e6;
    answer.setLength(0);
    answer.append(value.size()).append(" ").append(value.itemAt(0).getStringValue().length());
    return taken;
  }

  public static void main(String[] args) throws Exception {
    Processor processor = new Processor(false);
    XdmNode document = processor.newDocumentBuilder().build(new File(args[0]));
    XPathCompiler compiler = processor.newXPathCompiler();
    compiler.declareNamespace("map", "http://www.w3.org/2005/xpath-functions/map");
    System.out.println(processor.getSaxonProductVersion());
    for (String text : Arrays.asList(args).subList(1, args.length)) {
      XPathExecutable query = compiler.compile(text);
      StringBuilder answer = new StringBuilder();
      for (double warm = 0; warm < 2000; ) warm += time(query, document, answer);
      List<Double> times = new ArrayList<>();
      for (double all = 0; all < 500; all += times.get(times.size() - 1)) times.add(time(query, document, answer));
      Collections.sort(times);
      System.out.println(times.get(times.size() / 2) + " " + answer);
    }
  }
}
